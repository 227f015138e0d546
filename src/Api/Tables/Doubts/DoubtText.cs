using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using EstimationApi.Contract;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Tables;

/// <summary>
/// A doubt, written as an interpolated string. The cells and suggestions in its holes are kept beside
/// its words, so that a message and its structured form cannot differ.
/// </summary>
[InterpolatedStringHandler]
internal sealed class DoubtText(int literalLength, int formattedCount)
{
    private const int MostCellsNamed = 6;

    private readonly StringBuilder words = new(literalLength + formattedCount);
    private readonly List<string> cells = [];
    private readonly List<string> queries = [];

    public static DoubtText Of(DoubtText text) => text;

    public void AppendLiteral(string text) => words.Append(text);

    public void AppendFormatted(string? text) => words.Append(text);

    public void AppendFormatted(double number) => words.Append(CultureInfo.InvariantCulture, $"{number}");

    public void AppendFormatted(CellRange range) => AppendFormatted([range]);

    public void AppendFormatted(IEnumerable<CellRange> ranges)
    {
        CellRange[] all = [.. ranges];
        string[] first = [.. all.Take(Doubt.MostCells).Select(range => range.ToString())];
        cells.AddRange(first);

        var named = first.Take(MostCellsNamed);
        int more = all.Length - MostCellsNamed;
        words.Append(Names.All(more > 0 ? named.Append($"{more} more") : named));
    }

    public void AppendFormatted(Suggestion suggestion) => AppendFormatted([suggestion]);

    public void AppendFormatted(IEnumerable<Suggestion> alternatives)
    {
        var offered = alternatives.Take(Suggestion.MostOffered).Select(suggestion => suggestion.ToString()).ToList();
        queries.AddRange(offered);
        words.Append(Names.Either(offered));
    }

    /// <summary>A part that only some messages have.</summary>
    public void AppendFormatted(DoubtText? part)
    {
        if (part is null) return;
        words.Append(part.words);
        cells.AddRange(part.cells);
        queries.AddRange(part.queries);
    }

    public Doubt ToDoubt() => new()
    {
        Message = words.ToString(),
        Cells = [.. cells.Distinct().Take(Doubt.MostCells)],
        Queries = [.. queries.Distinct()],
    };
}
