using System.Text.RegularExpressions;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Contract;

/// <summary>The words for the names that JSON gives to effects, methods and fields.</summary>
internal static partial class Titles
{
    private static readonly Dictionary<string, string> Known = new(
        EffectCatalogue.All.Select(effect => KeyValuePair.Create(Names.Of(effect.Name), effect.Title)))
    {
        ["cohensH"] = "Cohen's h",
        ["tauSquared"] = "τ²",
        ["iSquared"] = "I²",
        ["withinPairDelta"] = "within-pair delta",
        ["quantileDifference"] = "difference in quantiles",
        ["exact"] = "formula",
        ["bca"] = "BCa",
        ["widenedBca"] = "widened BCa",
        ["midP"] = "mid-p",
        ["hc2"] = "HC2",
        ["cr2"] = "CR2",
        ["mover"] = "MOVER",
        ["mad"] = "MAD",
        ["miettinenNurminen"] = "Miettinen-Nurminen",
        ["mannWhitney"] = "Mann-Whitney",
        ["hall"] = "Hall",
        ["hallFieller"] = "Hall-Fieller",
        ["fieller"] = "Fieller",
        ["koopman"] = "Koopman",
        ["wilson"] = "Wilson",
        ["yuen"] = "Yuen",
        ["hartungKnapp"] = "Hartung-Knapp",
        ["fisherZ"] = "Fisher's z",
    };

    /// <summary>"Hedges' g" for hedgesG, and "risk ratio" for riskRatio.</summary>
    public static string Of(string name) => Known.GetValueOrDefault(name) ?? Words(name);

    public static string Words(string name) => WordStart().Replace(name, " ").ToLowerInvariant();

    [GeneratedRegex(@"\.|(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|(?<=[a-z]{2})(?=\d)")]
    private static partial Regex WordStart();
}
