using EstimationApi.Domain.Reporting;
using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Tables;

/// <summary>A name that the caller gives must never put one sample's label on another's values.</summary>
internal static class Relabelling
{
    /// <summary>The sample that the table itself calls by this name; null if there is not just one.</summary>
    public static string? KeySpelt(ISampleNames table, string? name)
    {
        if (name is null) return null;
        return LabelText.Matching(table.Offered, key => table.LabelOf(key) ?? "", name) is [var only] ? only : null;
    }

    public static void Refuse(ISampleNames table, string key, string? name, string parameter)
    {
        if (table.LabelOf(key) is not { } own || name is null || own == name) return;
        if (KeySpelt(table, name) is not { } other || other == key) return;
        throw new InputException(parameter,
            $"This would give the name {Quote(name)} to the values of {Quote(own)}, though the table " +
            "has a sample that is so called. Choose that sample, or give another name.");
    }
}
