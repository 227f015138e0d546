using System.Net;
using System.Text;
using EstimationApi.Output.Figures.Text;

namespace EstimationApi.Output.Report;

/// <summary>Writes HTML from plain text, which it escapes.</summary>
internal static class Html
{
    public static string Escaped(string text) => WebUtility.HtmlEncode(Lettering.Printable(text));

    public static string Element(string name, string text) => $"<{name}>{Escaped(text)}</{name}>\n";

    /// <summary>Its look is in attributes, which word processors keep where they drop style sheets.</summary>
    /// <param name="isNumeric">Whether the column at an index is set flush right.</param>
    public static string Table(IEnumerable<string> headings, IEnumerable<IEnumerable<string>> rows, Func<int, bool> isNumeric)
    {
        var table = new StringBuilder("<table border=\"1\" cellspacing=\"0\" cellpadding=\"4\">\n<thead>\n");
        void AddRow(string tag, IEnumerable<string> cells)
        {
            table.Append("<tr>");
            foreach (var (column, cell) in cells.Index())
                table.Append($"<{tag} align=\"{(isNumeric(column) ? "right" : "left")}\">{Escaped(cell)}</{tag}>");
            table.Append("</tr>\n");
        }

        AddRow("th", headings);
        table.Append("</thead>\n<tbody>\n");
        foreach (var row in rows) AddRow("td", row);
        return table.Append("</tbody>\n</table>\n").ToString();
    }
}
