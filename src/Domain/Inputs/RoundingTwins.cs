using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;
using static System.FormattableString;

namespace EstimationApi.Domain.Inputs;

/// <summary>
/// Makes one value of those that differ only by rounding, such as 0.3 and 0.1 + 0.2. Left apart,
/// they would have a spread to standardise by, and an order to rank.
/// </summary>
public static class RoundingTwins
{
    // Among more distinct values than this, twins move no result; so the search can stop early.
    private const int MostDistinct = 1024;

    // Twins agree to twelve digits. Their gap is also far below range/count², the least that chance gives.
    private const double ShareOfValue = 1e-12;
    private const double ShareOfChanceGap = 1e-4;

    // A whole range as narrow as this is a few dozen steps between neighbouring doubles.
    private const double ShareOfConstant = 1e-14;

    /// <summary>Samples that are measured on one scale, with the twins within and between them merged.</summary>
    public static RawValues[] Merge(IReadOnlyList<RawValues> samples, Warnings warnings)
    {
        if (samples.All(sample => AreWhole(sample.Values))) return [.. samples];
        if (DistinctValues(samples) is not { Length: > 1 } distinct) return [.. samples];

        string places = Names.Some([.. samples.Select(sample => sample.Place).Distinct()]);
        var meant = MeantValues(distinct);
        if (meant.Count == 0)
        {
            if (AreNearlyEqual(distinct[0], distinct[^1])) WarnOfNearlyConstant(places, warnings);
            return [.. samples];
        }

        var (twin, kept) = meant.First();
        warnings.Add(WarningCode.Rounding,
            Invariant($"Some values of {places} differ only by rounding, such as {twin} and {kept}. ") +
            "They were taken as equal.");
        double Merged(double value) => meant.GetValueOrDefault(value, value);
        return [.. samples.Select(sample => sample with { Values = Array.ConvertAll(sample.Values, Merged) })];
    }

    public static RawValues Merge(RawValues sample, Warnings warnings) => Merge([sample], warnings)[0];

    /// <summary>Whether they agree to twelve digits.</summary>
    internal static bool AreNearlyEqual(double low, double high) => AreWithin(ShareOfValue, low, high);

    private static void WarnOfNearlyConstant(string places, Warnings warnings) => warnings.Add(
        WarningCode.Rounding,
        $"The values of {places} agree in their first twelve digits. If the rest is rounding, so is any effect.");

    // Whole numbers are exact, however large.
    private static bool AreWhole(double[] values)
    {
        foreach (double value in values)
            if (Math.Floor(value) < value) return false;
        return true;
    }

    private static bool AreWithin(double share, double low, double high) => high - low <= share * Math.Abs(high);

    // Ascending; null if there are too many.
    private static double[]? DistinctValues(IReadOnlyList<RawValues> samples)
    {
        if (samples.Sum(sample => (long)sample.Values.Length) <= MostDistinct) return DistinctOfFew(samples);
        var distinct = new HashSet<double>();
        foreach (var sample in samples)
        {
            foreach (double value in sample.Values)
                if (distinct.Add(value) && distinct.Count > MostDistinct) return null;
        }
        distinct.Remove(double.NaN);
        double[] ascending = [.. distinct];
        Sorting.Sort(ascending);
        return ascending;
    }

    // Sorting them all is quicker than hashing them first.
    private static double[] DistinctOfFew(IReadOnlyList<RawValues> samples)
    {
        Span<double> all = stackalloc double[MostDistinct];
        int count = 0;
        foreach (var sample in samples)
        {
            foreach (double value in sample.Values)
                if (!double.IsNaN(value)) all[count++] = value;
        }
        Sorting.Sort(all[..count]);

        int distinct = Math.Min(count, 1);
        for (int i = 1; i < count; i++)
            if (all[i] != all[distinct - 1]) all[distinct++] = all[i];
        return all[..distinct].ToArray();
    }

    // From each twin to the one of its run that is shortest to write.
    private static Dictionary<double, double> MeantValues(double[] distinct)
    {
        bool isConstant = AreWithin(ShareOfConstant, distinct[0], distinct[^1]);
        double chanceGap = (distinct[^1] - distinct[0]) / distinct.Length / distinct.Length;
        bool AreTwins(double low, double high) =>
            isConstant || (AreNearlyEqual(low, high) && high - low <= ShareOfChanceGap * chanceGap);

        var meant = new Dictionary<double, double>();
        for (int start = 0, end = 1; start < distinct.Length; start = end++)
        {
            while (end < distinct.Length && AreTwins(distinct[start], distinct[end])) end++;
            if (end - start == 1) continue;

            double[] run = distinct[start..end];
            double shortest = run.MinBy(value => Invariant($"{value}").Length);
            foreach (double twin in run.Where(value => value != shortest)) meant[twin] = shortest;
        }
        return meant;
    }
}
