namespace EstimationApi.Contract;

/// <summary>The works that a methods paragraph cites. Check a new one against its source before adding it.</summary>
internal static class Citations
{
    public const string BellMcCaffrey = "Bell and McCaffrey 2002, Survey Methodology 28:169–181";
    public const string BenjaminiHochberg = "Benjamini and Hochberg 1995, J R Stat Soc B 57:289–300";
    public const string Cliff = "Cliff 1993, Psychol Bull 114:494–509";
    public const string Efron1979 = "Efron 1979, Ann Stat 7:1–26";
    public const string Efron1987 = "Efron 1987, J Am Stat Assoc 82:171–185";
    public const string Fieller = "Fieller 1954, J R Stat Soc B 16:175–185";
    public const string FlignerPolicello = "Fligner and Policello 1981, J Am Stat Assoc 76:162–168";
    public const string Hall = "Hall 1992, J R Stat Soc B 54:221–228";
    public const string HarrellDavis = "Harrell and Davis 1982, Biometrika 69:635–640";
    public const string HartungKnapp = "Hartung and Knapp 2001, Stat Med 20:3875–3889";
    public const string Hedges = "Hedges 1981, J Educ Stat 6:107–128";
    public const string Hochberg = "Hochberg 1988, Biometrika 75:800–802";
    public const string Holm = "Holm 1979, Scand J Stat 6:65–70";
    public const string MiettinenNurminen = "Miettinen and Nurminen 1985, Stat Med 4:213–226";
    public const string Pernet = "Pernet et al. 2015, J Neurosci Methods 250:85–93";
    public const string Welch = "Welch 1947, Biometrika 34:28–35";
    public const string Wilson = "Wilson 1927, J Am Stat Assoc 22:209–212";
    public const string Yuen = "Yuen 1974, Biometrika 61:165–170";
    public const string ZouDonner = "Zou and Donner 2008, Stat Med 27:1693–1702";

    // The first entry whose words occur in a title gives its source.
    private static readonly (string Words, string Work)[] ByTitle =
    [
        ("Harrell-Davis", HarrellDavis), ("Hedges' g", Hedges), ("Cliff's delta", Cliff),
        ("Welch's t", Welch), ("Hall's", Hall), ("Fieller", Fieller), ("Yuen's t", Yuen), ("Fligner", FlignerPolicello),
        ("CR2", BellMcCaffrey), ("HC2", BellMcCaffrey), ("Hartung-Knapp", HartungKnapp), ("MOVER", ZouDonner),
        ("Miettinen-Nurminen", MiettinenNurminen), ("Wilson score", Wilson), ("BCa", Efron1987),
    ];

    /// <summary>The source of an estimator or an interval; null if none is listed.</summary>
    public static string? For(string title) =>
        Array.Find(ByTitle, entry => title.Contains(entry.Words, StringComparison.Ordinal)).Work;
}
