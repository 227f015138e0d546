namespace EstimationApi.Coverage;

/// <summary>A page in which each table stands between a <c>&lt;!-- name --&gt;</c> and an <c>&lt;!-- end --&gt;</c> line.</summary>
internal static class Page
{
    private const string End = "<!-- end -->";

    /// <exception cref="InvalidDataException">The table does not have exactly one place.</exception>
    public static string[] With(string[] page, string table, IEnumerable<string> lines)
    {
        string marker = $"<!-- {table} -->";
        int start = Array.IndexOf(page, marker);
        if (start < 0 || start != Array.LastIndexOf(page, marker))
            throw new InvalidDataException($"The page must have the line {marker} exactly once.");

        int end = Array.FindIndex(page, start + 1, line => line.StartsWith("<!--", StringComparison.Ordinal));
        if (end < 0 || page[end] != End) throw new InvalidDataException($"{marker} has no {End}.");
        return [.. page[..(start + 1)], .. lines, .. page[end..]];
    }
}
