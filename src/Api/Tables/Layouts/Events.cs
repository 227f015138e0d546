using System.Globalization;
using EstimationApi.Domain.Inputs;
using EstimationApi.Input;
using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Tables;

/// <summary>Decides which of two outcomes is the event, for every analysis of yes-or-no data.</summary>
internal static class Events
{
    public static bool IsYes(string outcome) => YesOrNo.IsYes(Canonical(outcome));

    public static bool IsNo(string outcome) => YesOrNo.IsNo(Canonical(outcome));

    /// <summary>Whether the word alone says that it is the event, or that it is not.</summary>
    public static bool IsPlain(string outcome) => IsYes(outcome) || IsNo(outcome);

    /// <summary>1 and 1.0 are one outcome.</summary>
    public static string Canonical(string outcome) =>
        Numerals.TryParse(outcome, '.', out double number) ? number.ToString(CultureInfo.InvariantCulture) : outcome;

    /// <summary>The outcome that the other one negates, such as "cured" beside "not cured"; null if neither does.</summary>
    public static string? Evident(string first, string second)
    {
        static bool Negates(string outcome) => Roles.NoEvent().IsMatch(Canonical(outcome));

        if (Negates(first) == Negates(second)) return null;
        return Negates(first) ? second : first;
    }

    /// <summary>The evident event, or else the first word or the lower number, with a warning.</summary>
    /// <param name="choosing">The query that takes its first argument for the event, and not its second.</param>
    public static string Choose(string first, string second, Doubts doubts, Func<string, string, Suggestion> choosing)
    {
        if (Evident(first, second) is { } evident) return evident;
        if (Numerals.Roughly(second) < Numerals.Roughly(first)) (first, second) = (second, first);
        doubts.Assume(
            $"Took {Quote(first)} for the event, because it comes first. For the rate of {Quote(second)}, " +
            $"give {choosing(second, first)}; to keep it so, {choosing(first, second)}.");
        return first;
    }
}
