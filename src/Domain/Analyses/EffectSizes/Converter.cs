using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.EffectSizes;

/// <summary>Converts one effect size into others, by way of Cohen's d.</summary>
public static class Converter
{
    public static Dictionary<Effect, IntervalEstimate> Convert(
        double value, Effect from, IReadOnlyList<Effect> to, Conversion conversion, Warnings warnings)
    {
        var source = EffectCatalogue.Find(from);
        if (source is not IFunctionOfD given) throw new InputException("from", CannotConvert(from));
        var targets = EffectCatalogue.Resolve(to, "to", Refusal, warnings);
        InputException.ThrowIf(targets.Length == 0, "to", "Name at least one effect to convert to.");
        if (conversion.Sizes is null) RefuseWhatNeedsSizes([source, .. targets]);

        double d = given.ToD(value, conversion);
        if (!given.HasSign)
        {
            warnings.Add(WarningCode.Substituted,
                $"{Prose.Capitalised(source.Title)} has no sign, so the effect was taken to be positive.");
        }

        var converted = new Dictionary<Effect, IntervalEstimate>();
        foreach (var target in targets)
        {
            double result = target == source ? value : ((IFunctionOfD)target).FromD(d, conversion);
            if (!double.IsFinite(result))
                warnings.Add(WarningCode.Undefined, $"{Names.Of(target.Name)} is too large to be represented.");
            converted[target.Name] = IntervalEstimate.Point(result);
        }
        return converted;
    }

    private static string? Refusal(EffectSize effect) =>
        effect is IFunctionOfD ? null : CannotConvert(effect.Name);

    private static string CannotConvert(Effect name)
    {
        var convertible = EffectCatalogue.All.Where(effect => effect is IFunctionOfD);
        return $"{Names.Of(name)} cannot be converted. Use {Names.Either(EffectCatalogue.NamesOf(convertible))}.";
    }

    private static void RefuseWhatNeedsSizes(EffectSize[] effects)
    {
        if (Array.Find(effects, effect => effect is IFunctionOfD { NeedsSizes: true }) is { } needy)
            throw new InputException("nx", $"{needy.Title} depends on the group sizes. Give nx and ny.");
    }
}
