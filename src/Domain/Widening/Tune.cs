namespace EstimationApi.Domain.Widening;
internal static class Tune { public static double Of(string n, double d) => Environment.GetEnvironmentVariable("T_" + n) is { } v ? double.Parse(v, System.Globalization.CultureInfo.InvariantCulture) : d; }
