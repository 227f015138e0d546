using System.ComponentModel.DataAnnotations;
using System.Globalization;
using static System.FormattableString;

namespace EstimationApi.Input;

/// <summary>The range of a request's numeric field.</summary>
internal readonly record struct AllowedNumbers(double Least, double Most, bool ExcludesLeast, bool ExcludesMost)
{
    /// <param name="declared">Null if the field takes whatever its type can hold.</param>
    public static AllowedNumbers Of(RangeAttribute? declared, bool isWhole)
    {
        if (declared is null)
        {
            double least = isWhole ? int.MinValue : -Limits.LargestNumber;
            double most = isWhole ? int.MaxValue : Limits.LargestNumber;
            return new(least, most, ExcludesLeast: false, ExcludesMost: false);
        }
        return new(
            Convert.ToDouble(declared.Minimum, CultureInfo.InvariantCulture),
            Convert.ToDouble(declared.Maximum, CultureInfo.InvariantCulture),
            declared.MinimumIsExclusive,
            declared.MaximumIsExclusive);
    }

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
