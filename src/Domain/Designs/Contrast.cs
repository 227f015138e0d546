using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Reporting;
using static System.FormattableString;

namespace EstimationApi.Domain.Designs;

/// <summary>A group, by its index, and its weight in a comparison.</summary>
internal readonly record struct Term(int Group, double Weight);

/// <summary>The difference of two groups, by their indices, and its weight in a comparison.</summary>
internal readonly record struct WeightedPair(int X, int Y, double Weight);

/// <summary>One comparison of a design: two groups, or several with planned weights.</summary>
public sealed class Contrast
{
    // Weights such as 0.333333 may miss a sum of 0 by this share of their sizes.
    private const double Imbalance = 1e-6;

    private readonly Func<string, string>? wording;

    /// <param name="asked">Null for a pair that the request did not list.</param>
    internal Contrast((int X, int Y) pair, ComparisonInput? asked, IReadOnlyList<string> names)
    {
        Weights = asked?.Weights;
        Name = string.IsNullOrWhiteSpace(asked?.Name) ? null : asked.Name;
        Terms = Weights is null ? [new(pair.X, 1), new(pair.Y, -1)] : TermsOf(Weights);
        X = Side(1, names);
        Y = Side(-1, names);
    }

    /// <summary>A comparison of a factorial design.</summary>
    /// <param name="wording">Its name, given the words that link two levels.</param>
    internal Contrast(ComparisonKind kind, WeightedPair[] pairs, string[] names, Func<string, string> wording)
    {
        this.wording = wording;
        Kind = kind;
        Pairs = pairs;
        var terms = pairs.SelectMany(pair => new Term[] { new(pair.X, pair.Weight), new(pair.Y, -pair.Weight) });
        Terms = [.. terms.OrderBy(term => term.Weight < 0)];
        X = Side(1, names);
        Y = Side(-1, names);
    }

    /// <summary>Null outside a factorial design.</summary>
    public ComparisonKind? Kind { get; }

    /// <summary>In a factorial design, the differences that it sums. No two have a group in common.</summary>
    internal WeightedPair[] Pairs { get; } = [];

    /// <summary>The groups of positive weight, joined by "&amp;".</summary>
    public string X { get; }

    /// <summary>Those of negative weight.</summary>
    public string Y { get; }

    public string? Name { get; }

    /// <summary>As the request gave them, if it did.</summary>
    public IReadOnlyList<double>? Weights { get; }

    /// <summary>Whether it is just one group minus another, however it was asked for.</summary>
    public bool IsPlain => Terms is [{ Weight: 1 }, { Weight: -1 }];

    /// <summary>Whether its <see cref="Label"/> is something other than its groups' names.</summary>
    public bool HasOwnLabel => Name is not null || Kind is not null || !IsPlain;

    /// <summary>The groups that have weight, the positive ones first.</summary>
    internal Term[] Terms { get; }

    /// <summary>The sum of the positive weights. A difference between two means, or means of means, has 1.</summary>
    internal double Scale => Terms.Where(term => term.Weight > 0).Sum(term => term.Weight);

    internal bool HasUnitScale => Math.Abs(Scale - 1) <= Imbalance;

    /// <summary>Its name; or "treated minus control"; or "mean of low &amp; high minus control".</summary>
    public string Label(bool isRelative)
    {
        if (wording is not null) return wording(EffectTerms.LinkOf(isRelative));
        if (Name is not null) return Name;
        if (IsPlain) return $"{X} {(isRelative ? "relative to" : "minus")} {Y}";
        if (Terms.All(term => Math.Abs(term.Weight) == 1)) return $"sum of {X} minus sum of {Y}";

        string difference = $"{MeanOf(X, sign: 1)} minus {MeanOf(Y, sign: -1)}";
        return HasUnitScale ? difference : Invariant($"{Scale:G4} × ({difference})");
    }

    /// <summary>The same contrast with positive weights that sum to 1.</summary>
    internal Contrast AtUnitScale(string[] names)
    {
        if (Weights is null || HasUnitScale) return this;
        double scale = Scale;
        return new(pair: default, new() { Name = Name, Weights = [.. Weights.Select(weight => weight / scale)] }, names);
    }

    /// <summary>The comparisons that a request chose, weights included.</summary>
    internal static Contrast[] Choose(string[] names, ComparisonChoice choice)
    {
        var listed = choice.Listed;
        var pairs = (choice with { Listed = listed is null ? null : AsPairs(listed, names) }).PairsAmong(names);
        return [.. pairs.Select((pair, index) => new Contrast(pair, listed?[index], names))];
    }

    /// <summary>The request's comparisons with each set of weights checked, and two of its groups in its place.</summary>
    internal static ComparisonInput[] AsPairs(IReadOnlyList<ComparisonInput> comparisons, string[] names)
    {
        IEnumerable<InputError> ErrorsOf(ComparisonInput asked, int index)
        {
            if (asked.Weights is not null && FaultOf(asked, asked.Weights, names) is { } fault)
                yield return new($"comparisons[{index}].weights", fault);
        }

        ComparisonInput AsPair(ComparisonInput asked)
        {
            if (asked.Weights is null) return asked with { Name = null };
            var terms = TermsOf(asked.Weights);
            return new() { X = names[terms[0].Group], Y = names[terms[^1].Group] };
        }

        InputException.ThrowIfAny(comparisons.SelectMany(ErrorsOf).Take(InputException.MostListed));
        return [.. comparisons.Select(AsPair)];
    }

    private string MeanOf(string groups, int sign)
    {
        double[] weights = [.. Terms.Select(term => term.Weight).Where(weight => Math.Sign(weight) == sign)];
        if (weights.Length == 1) return groups;
        bool areEqual = weights.Max() - weights.Min() <= Imbalance * Scale;
        return $"{(areEqual ? "mean" : "weighted mean")} of {groups}";
    }

    private string Side(int sign, IReadOnlyList<string> names) =>
        string.Join(" & ", Terms.Where(term => Math.Sign(term.Weight) == sign).Select(term => names[term.Group]));

    private static Term[] TermsOf(IEnumerable<double> weights)
    {
        var terms = weights.Select((weight, group) => new Term(group, weight));
        return [.. terms.Where(term => term.Weight != 0).OrderBy(term => term.Weight < 0)];
    }

    private static string? FaultOf(ComparisonInput asked, double[] weights, string[] names)
    {
        if (asked.X is not null || asked.Y is not null) return "Give weights, or x and y, but not both.";
        if (weights.Length != names.Length)
        {
            return $"Has {Prose.Count(weights.Length, "weight")} for {names.Length} groups ({Names.Some(names, most: 12)}). " +
                "Give one for each, in that order; 0 leaves a group out.";
        }

        double size = weights.Sum(Math.Abs);
        if (size == 0) return "All are 0. Give some groups a positive weight and some a negative one.";
        if (Math.Abs(weights.Sum()) <= Imbalance * size) return null;
        return Invariant($"Must sum to 0, but sum to {weights.Sum():G6}. Write a third as 0.3333333, or scale them up.");
    }
}
