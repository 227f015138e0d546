using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Effects;

/// <summary>The one table from the names in requests to the effects.</summary>
public static class EffectCatalogue
{
    private static readonly Dictionary<Effect, EffectSize> ByName = typeof(EffectSize).Assembly.GetTypes()
        .Where(type => type.IsSubclassOf(typeof(EffectSize)) && !type.IsAbstract)
        .Where(type => type.GetConstructor(Type.EmptyTypes) is not null)
        .Select(type => (EffectSize)Activator.CreateInstance(type)!)
        .ToDictionary(effect => effect.Name);

    /// <summary>In the order in which messages list them.</summary>
    public static IReadOnlyList<EffectSize> All { get; } =
        [.. Enum.GetValues<Effect>().Where(ByName.ContainsKey).Select(Named)];

    public static EffectSize Named(Effect name) => ByName[name];

    /// <summary>Null for a name that stands for no effect, or for two.</summary>
    internal static EffectSize? Find(Effect name) => ByName.GetValueOrDefault(name);

    /// <summary>The effect that a request's field of that name asks for.</summary>
    /// <exception cref="InputException">It is not one effect, or this design does not have it.</exception>
    internal static EffectSize One(Effect name, Design design)
    {
        var effect = ByName.GetValueOrDefault(name) ?? throw new InputException(
            "effect", $"Name one effect: {Names.Either(Names.Offered(typeof(Effect)))}.");
        return effect.RefusalOf(design) is { } reason ? throw new InputException("effect", reason) : effect;
    }

    internal static IEnumerable<string> NamesOf(IEnumerable<EffectSize> effects) =>
        effects.Select(effect => Names.Of(effect.Name));

    /// <summary>The effects that a list asks for, each once.</summary>
    /// <param name="refusal">Why an effect cannot be given here, or null if it can.</param>
    internal static EffectSize[] Resolve(
        IReadOnlyList<Effect> asked, string place, Func<EffectSize, string?> refusal, Warnings warnings)
    {
        IEnumerable<InputError> ErrorsOf(Effect name, int index)
        {
            var reasons = MeantBy(name).Select(refusal).OfType<string>();
            return reasons.Select(reason => new InputError($"{place}[{index}]", reason));
        }

        InputException.ThrowIfAny(asked.SelectMany(ErrorsOf));
        if (asked.Contains(Effect.Cohen))
        {
            warnings.Add(WarningCode.AmbiguousName,
                "cohen means Hedges' g in MATLAB and Cohen's d in Pingouin, so both are given. " +
                "Ask for cohensD or hedgesG.");
        }
        return [.. asked.SelectMany(MeantBy).Distinct()];
    }

    private static EffectSize[] MeantBy(Effect name) => name switch
    {
        Effect.Cohen => [Named(Effect.CohensD), Named(Effect.HedgesG)],
        Effect.None => [],
        _ => [Named(name)],
    };
}
