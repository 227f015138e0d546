using System.Globalization;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Figures;

/// <summary>The one way that a figure writes numbers, on its ticks and beside its estimates.</summary>
/// <remarks>A place is a power of ten: the last place of 1.58 is −2.</remarks>
internal static class FigureNotation
{
    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹";

    // A number is written out while its first digit lies between these places.
    private const int LowestPlain = -4;
    private const int HighestPlain = 5;

    // A double has no more digits than these after its first.
    private const int MostDecimals = 14;

    // To line up with its column, a number gains at most so many places beyond what the middle one needs.
    private const int MostAddedPlaces = 2;

    // What is this small, both outright and beside its neighbours, is the rounding error of a zero.
    private const double Noise = 1e-12;

    /// <summary>"×10⁶".</summary>
    public static string Factor(int power) => "×" + TenTo(power);

    /// <summary>The multiple of three that numbers from min to max share, or 0 if they need none.</summary>
    public static int SharedPower(double min, double max)
    {
        double largest = Math.Max(Math.Abs(min), Math.Abs(max));
        if (largest == 0) return 0;

        // 1,000,000,000.1 to 1,000,000,000.5 would be no shorter with a power.
        int first = FirstPlace(largest);
        bool differInUnits = first <= MostDecimals && min < max && max - min < 1000;
        bool isPlain = first > LowestPlain && (first <= HighestPlain || differInUnits);
        return isPlain ? 0 : 3 * (int)Math.Floor(first / 3.0);
    }

    /// <summary>The number down to its last place, in units of ten to the power.</summary>
    public static string Fixed(double number, int lastPlace, int power = 0)
    {
        int decimals = Math.Max(0, power - lastPlace);
        if (number == 0) return decimals == 0 ? "0" : "0." + new string('0', decimals);

        // The point is moved in the text, since dividing by a power of ten would round again.
        int further = Math.Max(0, FirstPlace(number) - (power - decimals));
        string[] parts =
            Math.Abs(number).ToString($"E{further}", CultureInfo.InvariantCulture).Split('E');
        int wholeDigits = int.Parse(parts[1], CultureInfo.InvariantCulture) - power + 1;
        string digits = new string('0', Math.Max(0, 1 - wholeDigits)) + parts[0].Replace(".", "");

        int point = Math.Max(1, wholeDigits);
        digits = digits.PadRight(point + decimals, '0');
        string fraction = decimals == 0 ? "" : $".{digits.AsSpan(point, decimals)}";
        return (number < 0 ? "−" : "") + digits[..point] + fraction;
    }

    /// <summary>"10⁶" or "2×10⁶".</summary>
    public static string Decade(int digit, int power) =>
        digit == 1 ? TenTo(power) : Fixed(digit, lastPlace: 0) + Factor(power);

    /// <summary>Whether a number whose first digit has this place is written without a power.</summary>
    public static bool IsPlain(int firstPlace) => firstPlace is >= LowestPlain and <= HighestPlain;

    /// <summary>A number that the caller gave, such as a probability, with all its digits.</summary>
    public static string Exactly(double number)
    {
        string[] parts = number.ToString("R", CultureInfo.InvariantCulture).Split('E');
        string digits = parts[0].Replace('-', '−');
        if (parts.Length == 1) return digits;
        return digits + Factor(int.Parse(parts[1], CultureInfo.InvariantCulture));
    }

    /// <summary>"1.58 [0.70, 2.46]", or "4.55×10⁶ [−2.17, 11.27]×10⁶".</summary>
    /// <param name="axis">Lends its power of ten, if that suits the numbers.</param>
    /// <param name="columnPlace">From <see cref="PlaceOfColumn"/>, if it stands in a column of estimates.</param>
    public static string Printed(IntervalEstimate estimate, Axis? axis = null, string separator = " ", int? columnPlace = null)
    {
        string point = new Digits(estimate, axis, columnPlace).Point();
        if (!Prose.HasInterval(estimate)) return point;
        return point + separator + Bounds(estimate, axis, columnPlace);
    }

    /// <summary>"[0.70, 2.46]".</summary>
    public static string Bounds(IntervalEstimate estimate, Axis? axis, int? columnPlace = null)
    {
        var digits = new Digits(estimate, axis, columnPlace);
        return $"[{digits.Bound(estimate.Lower)}, {digits.Bound(estimate.Upper)}]{digits.Suffix}";
    }

    /// <summary>
    /// The last place for a column of estimates: the finest that any of their numbers needs. A number far smaller than
    /// the others is not counted, and keeps its own digits.
    /// </summary>
    public static int? PlaceOfColumn(IEnumerable<IntervalEstimate> estimates, Axis axis)
    {
        int[] needed = [.. estimates.SelectMany(estimate => new Digits(estimate, axis).LastPlaces).Order()];
        if (needed.Length == 0) return null;
        return needed.First(place => place >= needed[needed.Length / 2] - MostAddedPlaces);
    }

    /// <summary>The estimate alone, to the place that its interval calls for.</summary>
    public static string Point(IntervalEstimate estimate, Axis axis) =>
        new Digits(estimate, axis).Point();

    private static string TenTo(int power)
    {
        string digits = Math.Abs(power).ToString(CultureInfo.InvariantCulture);
        string raised = string.Concat(digits.Select(digit => Superscripts[digit - '0']));
        return power < 0 ? "10⁻" + raised : "10" + raised;
    }

    // Read from the text, since the logarithm of 999.9999999999999 rounds to 3.
    private static int FirstPlace(double number)
    {
        string text = number.ToString("E16", CultureInfo.InvariantCulture);
        return int.Parse(text.AsSpan(text.IndexOf('E') + 1), CultureInfo.InvariantCulture);
    }

    /// <summary>The last place and the power of ten that an estimate and its bounds share.</summary>
    private sealed class Digits
    {
        private const int UsualDecimals = 2;
        private const int MostDigitsInColumn = 7;

        private readonly IntervalEstimate estimate;
        private readonly double[] sizes;
        private readonly int sharedPlace;
        private readonly int power;
        private readonly bool isRatio;
        private readonly int? columnPlace;

        public Digits(IntervalEstimate estimate, Axis? axis, int? columnPlace = null)
        {
            this.estimate = estimate;
            this.columnPlace = columnPlace;
            isRatio = axis is { IsLog: true };
            double[] numbers = [.. Axes.Extremes([estimate]).Where(double.IsFinite)];
            sizes = [.. numbers.Select(Math.Abs).Where(size => size > 0).Order()];
            if (sizes.Length == 0) return;

            // Three digits of the largest number, and two of the interval's width.
            sharedPlace = FirstPlace(sizes[^1]) - UsualDecimals;
            double width = numbers.Max() - numbers.Min();
            if (width > 0 && double.IsFinite(width))
                sharedPlace = Math.Min(sharedPlace, FirstPlace(width) - 1);

            int ownPower = SharedPower(numbers.Min(), numbers.Max());
            int[] choices = axis is { IsLog: false } ? [axis.Power, ownPower] : [ownPower];
            power = choices.FirstOrDefault(
                choice => sizes.All(size => IsNoise(size) || Suits(size, choice)));
        }

        public string Suffix => power == 0 ? "" : Factor(power) + estimate.Unit;

        // After a shared power of ten, the unit is said once.
        private string Unit => power == 0 ? estimate.Unit : "";

        public IEnumerable<int> LastPlaces => sizes.Where(size => !IsNoise(size) && Suits(size, power)).Select(LastPlace);

        public string Point() => estimate.Estimate is { } value ? Write(value) + Unit + Suffix : "undefined";

        public string Bound(double? bound) =>
            bound is { } value && double.IsFinite(value) ? Write(value) + Unit : "unbounded";

        private string Write(double number)
        {
            if (number == 0 || IsNoise(Math.Abs(number))) return Fixed(0, columnPlace ?? power, power);
            if (Suits(number, power))
            {
                bool linesUp = columnPlace < LastPlace(number) && FirstPlace(number) - columnPlace < MostDigitsInColumn;
                return Fixed(number, linesUp ? columnPlace!.Value : LastPlace(number), power);
            }

            int ownPower = FirstPlace(number);
            return Fixed(number, LastPlace(number), ownPower) + Factor(ownPower);
        }

        // A tiny ratio is no rounding of 0.
        private bool IsNoise(double size) =>
            !isRatio && sizes.Length > 1 && size < Noise * sizes[1] && size < Noise;

        /// <summary>Whether it can be written in these units without a row of zeros or idle digits.</summary>
        private bool Suits(double number, int units)
        {
            int first = FirstPlace(number) - units;
            bool needsEveryDigit = LastPlace(number) - units <= 1;
            return IsPlain(first) || (first > 0 && needsEveryDigit);
        }

        /// <summary>
        /// The shared place. But each number keeps two digits, however large its neighbours are.
        /// </summary>
        private int LastPlace(double number)
        {
            int first = FirstPlace(number);
            return Math.Clamp(sharedPlace, first - MostDecimals, first - 1);
        }
    }
}
