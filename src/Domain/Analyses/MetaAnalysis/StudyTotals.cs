using System.Text.RegularExpressions;

namespace EstimationApi.Domain.Analyses.MetaAnalysis;

/// <summary>Finds the totals and subtotals that come along with a review's studies, by their names or their numbers.</summary>
public static partial class StudyTotals
{
    // Two small studies add up to their neighbour by chance too often.
    private const int FewestParts = 3;

    // How near a row must come to the pooled value, in its standard errors, and to that value's standard error.
    private const double ValueTolerance = 0.15;
    private const double ErrorTolerance = 0.05;

    public static bool IsNameOfOne(string? name) => name is not null && PooledName().IsMatch(name);

    /// <param name="studies">In standard form.</param>
    internal static int[] In(StudyInput[] studies)
    {
        var all = Enumerable.Range(0, studies.Length);
        int[] rest = [.. all.Where(index => !IsNameOfOne(studies[index].Name))];

        // The first pass finds the subtotals, whose studies then add up to the total.
        for (int pass = 0; pass < 2 && rest.Length > 0; pass++)
        {
            StudyInput[] left = Array.ConvertAll(rest, index => studies[index]);
            rest = [.. rest.Where((_, place) => !IsTotal(left, place))];
        }
        return [.. all.Except(rest)];
    }

    private static bool IsTotal(StudyInput[] studies, int place)
    {
        if (studies[place].StandardError is null) return Sums(studies, place, step: 1) || Sums(studies, place, step: -1);
        bool isAtAnEnd = place == 0 || place == studies.Length - 1;
        if (!isAtAnEnd || studies.Length <= FewestParts) return false;
        return IsPooled(studies[place], [.. studies.Where((_, other) => other != place)]);
    }

    /// <summary>Whether the studies that follow this one, or precede it, add up to it.</summary>
    private static bool Sums(StudyInput[] studies, int place, int step)
    {
        static double SizeOf(StudyInput study) => study.N ?? study.X!.N!.Value;

        var total = studies[place];
        var parts = new List<StudyInput>();
        double size = 0;
        for (int next = place + step; next >= 0 && next < studies.Length && size < SizeOf(total); next += step)
        {
            parts.Add(studies[next]);
            size += SizeOf(studies[next]);
        }
        bool areAllOtherCounts = total.X?.Events is not null && parts.Count > 1 && parts.Count == studies.Length - 1;
        if (size != SizeOf(total) || (parts.Count < FewestParts && !areAllOtherCounts)) return false;

        if (total.R is { } r)
            return Math.Abs(r - parts.Sum(part => part.R!.Value * SizeOf(part)) / size) < ValueTolerance / Math.Sqrt(size);
        return IsSum(total.X!, parts.ConvertAll(part => part.X!)) && IsSum(total.Y!, parts.ConvertAll(part => part.Y!));
    }

    private static bool IsSum(StudyArm total, List<StudyArm> parts)
    {
        double n = parts.Sum(part => (double)part.N!.Value);
        if (n != total.N) return false;
        if (total.Events is { } events) return events == parts.Sum(part => (double)part.Events!.Value);

        // A rounded mean can be off by more than its own standard error allows.
        const double ShareOfSpread = 0.05;
        double mean = parts.Sum(part => part.Mean!.Value * (part.N!.Value / n));
        return Math.Abs(total.Mean!.Value - mean) <= ShareOfSpread * total.StandardDeviation;
    }

    /// <summary>Whether it is the others' fixed effect or their DerSimonian-Laird mean, as reviews print.</summary>
    private static bool IsPooled(StudyInput total, StudyInput[] parts)
    {
        static double ValueOf(StudyInput study) => (study.Estimate ?? study.LogRatio)!.Value;
        double[] WeightsAt(double tauSquared) =>
            Array.ConvertAll(parts, part => 1 / (Math.Pow(part.StandardError!.Value, 2) + tauSquared));
        double MeanBy(double[] weights) => parts.Zip(weights, (part, weight) => weight * ValueOf(part)).Sum() / weights.Sum();
        bool Matches(double[] weights) =>
            Math.Abs(MeanBy(weights) - ValueOf(total)) < ValueTolerance * total.StandardError
            && Math.Abs(total.StandardError!.Value * Math.Sqrt(weights.Sum()) - 1) < ErrorTolerance;

        double[] fixedWeights = WeightsAt(0);
        double mean = MeanBy(fixedWeights);
        double q = parts.Zip(fixedWeights, (part, weight) => weight * Math.Pow(ValueOf(part) - mean, 2)).Sum();
        double scale = fixedWeights.Sum() - fixedWeights.Sum(weight => weight * weight) / fixedWeights.Sum();
        return Matches(fixedWeights) || Matches(WeightsAt(Math.Max(0, (q - (parts.Length - 1)) / scale)));
    }

    // "Total (95% CI)" and "Random effects model", but not "Total knee trial".
    [GeneratedRegex(
        @"^\W*((sub|grand)[ -]?)?(total|overall|pooled|combined|summary|all (studies|trials)" +
        @"|(random|fixed|common)[ -]effects?|[rfe]e model)" +
        @"( (effects?|estimates?|results?|model|size|random|fixed|[orh]r|s?md))*\s*([(\[,:].*)?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture)]
    private static partial Regex PooledName();
}
