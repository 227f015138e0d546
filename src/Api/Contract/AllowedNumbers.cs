using System.ComponentModel.DataAnnotations;
using System.Globalization;
using static System.FormattableString;

namespace EstimationApi.Contract;

/// <summary>The range of a numeric field or setting.</summary>
internal readonly record struct AllowedNumbers(double Least, double Most, bool ExcludesLeast, bool ExcludesMost)
{
    public static AllowedNumbers AnyInt { get; } =
        new(int.MinValue, int.MaxValue, ExcludesLeast: false, ExcludesMost: false);

    public static AllowedNumbers Of(RangeAttribute declared) => new(
        Convert.ToDouble(declared.Minimum, CultureInfo.InvariantCulture),
        Convert.ToDouble(declared.Maximum, CultureInfo.InvariantCulture),
        declared.MinimumIsExclusive,
        declared.MaximumIsExclusive);

    public bool Holds(double number)
    {
        bool isLargeEnough = ExcludesLeast ? number > Least : number >= Least;
        bool isSmallEnough = ExcludesMost ? number < Most : number <= Most;
        return isLargeEnough && isSmallEnough;
    }

    /// <summary>Such as "above 0 and at most 1".</summary>
    public override string ToString()
    {
        string from = ExcludesLeast ? "above" : "of at least";
        string to = ExcludesMost ? "below" : "at most";
        return Invariant($"{from} {Least} and {to} {Most}");
    }
}
