namespace EstimationApi.Domain.Reporting;

/// <summary>The method that made an interval.</summary>
/// <param name="Name">What an answer's <c>interval</c> calls it.</param>
/// <param name="Title">What a sentence or a caption calls it.</param>
/// <param name="IsResampled">Whether its bounds are read from resamples.</param>
public sealed record IntervalMethod(string Name, string Title, bool IsResampled = false)
{
    /// <summary>The same resampled method, after its bounds were widened to hold those of a formula.</summary>
    internal IntervalMethod Widened => Name.StartsWith("widened", StringComparison.Ordinal)
        ? this
        : new($"widened{Prose.Capitalised(Name)}", $"widened {Title}", IsResampled);

    /// <summary>"Welch's t or BCa bootstrap".</summary>
    /// <param name="bootstrap">What follows the titles of the resampled ones.</param>
    public static string List(IEnumerable<IntervalMethod> methods, string bootstrap)
    {
        var titles = methods.Distinct().ToLookup(method => method.IsResampled, method => method.Title);
        string[] resampled = titles[true].Any() ? [$"{Names.Either(titles[true])} {bootstrap}"] : [];
        return Names.Either([.. titles[false], .. resampled]);
    }
}

/// <summary>The methods that more than one place names.</summary>
public static class Methods
{
    public static readonly IntervalMethod None = new("none", "none");
    public static readonly IntervalMethod Student = Exact("Student's t");
    public static readonly IntervalMethod Welch = Exact("Welch's t");
    public static readonly IntervalMethod Fieller = new("fieller", "Fieller");
    public static readonly IntervalMethod OrderStatistic = new("orderStatistic", "order statistics");
    public static readonly IntervalMethod Tango = new("tango", "Tango's score");

    // For clusters and adjusted means.
    public static readonly IntervalMethod Cr2 = new("cr2", "cluster-robust CR2 t");
    public static readonly IntervalMethod Hc2 = new("hc2", "HC2 t");
    public static readonly IntervalMethod Yuen = new("yuen", "Yuen's t");

    // For a meta-analysis.
    public static readonly IntervalMethod GeneralizedPivot = new("generalizedPivot", "generalized pivot");
    public static readonly IntervalMethod StratifiedScore = new("stratifiedScore", "stratified score");
    public static readonly IntervalMethod HartungKnapp = new("hartungKnapp", "Hartung-Knapp");
    public static readonly IntervalMethod Normal = new("normal", "normal");

    // For proportions.
    public static readonly IntervalMethod Arcsine = new("arcsine", "arcsine");
    public static readonly IntervalMethod Koopman = new("koopman", "Koopman score");
    public static readonly IntervalMethod MidP = new("midP", "mid-p");
    public static readonly IntervalMethod MiettinenNurminen = new("miettinenNurminen", "Miettinen-Nurminen score");
    public static readonly IntervalMethod Mover = new("mover", "MOVER");
    public static readonly IntervalMethod Newcombe = new("newcombe", "Newcombe");
    public static readonly IntervalMethod ScoreAndLikelihood = new("scoreAndLikelihood", "score and likelihood-ratio");
    public static readonly IntervalMethod Tang = new("tang", "Tang score");
    public static readonly IntervalMethod Wilson = new("wilson", "Wilson score");

    /// <summary>An effect's usual formula, which <c>interval: "exact"</c> asks for.</summary>
    public static IntervalMethod Exact(string title) => new("exact", title);

    /// <summary>A kind of interval that a request can name.</summary>
    public static IntervalMethod Of(IntervalKind kind) => kind switch
    {
        IntervalKind.None => None,
        IntervalKind.Exact => Student,
        IntervalKind.Bca => new("bca", "BCa", IsResampled: true),
        IntervalKind.BiasCorrected => new("biasCorrected", "bias-corrected", IsResampled: true),
        IntervalKind.StandardError => new("standardError", "standard-error", IsResampled: true),
        IntervalKind.Hdi => new("hdi", "highest-density", IsResampled: true),
        _ => new(Names.Of(kind), Names.Of(kind), IsResampled: true),
    };
}
