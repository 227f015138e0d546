using EstimationApi.Domain.Reporting;
using EstimationApi.Tables;
using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Analyses.TwoByTwo;

/// <summary>The two rows, or the two columns, of a table of counts.</summary>
/// <param name="Names">Null if the table gives none.</param>
internal sealed record CountLines(double[][] Counts, string[]? Names)
{
    /// <summary>The columns of these rows, or the rows of these columns.</summary>
    public CountLines Turned(string[]? names) =>
        new([[Counts[0][0], Counts[1][0]], [Counts[0][1], Counts[1][1]]], names);

    /// <summary>Names that spell the table's own choose their order. They never relabel its counts.</summary>
    public CountLines InOrderOf(string[]? asked, string parameter)
    {
        if (asked is not [var first, var second] || Names is null) return this;
        int? LineOf(string name) => LabelText.Matching([0, 1], line => Names[line], name) is [int only] ? only : null;

        if (LineOf(first) == 1 && LineOf(second) == 0) return new([Counts[1], Counts[0]], [Names[1], Names[0]]);
        InputException.ThrowIf(LineOf(first) == 1 || LineOf(second) == 0, parameter,
            $"One of these names would go to the other's counts. To choose the order, spell both: {Some(Names)}.");
        return this;
    }
}
