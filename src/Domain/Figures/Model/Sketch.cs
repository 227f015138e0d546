namespace EstimationApi.Domain.Figures;

/// <summary>A figure being put together. It owns up to what is cut off, tied or thinned.</summary>
internal sealed class Sketch(Labels labels)
{
    private readonly List<Panel> panels = [];
    private readonly List<string> notes = [];

    // What the data called for, said after what the analysis has to say.
    private readonly List<string> footnotes = [];

    public Labels Labels => labels;

    /// <param name="numbers">Estimates to print under the title.</param>
    public void Add(
        (int Row, int Column) place, (int Width, int Height) size, Axis x, Axis y,
        IEnumerable<Layer> layers, string? title = null, string? numbers = null)
    {
        var edges = new PanelEdges(x, y, size);
        Layer[] drawn = [.. layers.Select(edges.Confine).Where(layer => layer.Count() > 0)];
        Footnote(edges.Note);
        panels.Add(new()
        {
            Title = numbers is null ? title : $"{title}\n{numbers}".TrimStart('\n'),
            PlainTitle = numbers is null ? null : title ?? "",
            Row = place.Row,
            Column = place.Column,
            Width = size.Width,
            Height = size.Height,
            XAxis = x,
            YAxis = y,
            Layers = [.. drawn, .. edges.Arrows],
        });
    }

    /// <summary>Adds a sentence to the caption.</summary>
    public void Note(string? sentence)
    {
        if (sentence is not null) notes.Add(sentence);
    }

    /// <summary>Adds a sentence to the end of the caption.</summary>
    public void Footnote(string? sentence)
    {
        if (sentence is not null) footnotes.Add(sentence);
    }

    public Figure Finish(string description)
    {
        Layer[] layers = [.. panels.SelectMany(panel => panel.Layers)];
        foreach (string sentence in Ties.Notes(layers)) Footnote(sentence);
        if (layers.Any(layer => layer.ThinnedFrom is not null))
            Footnote("Crowded data are thinned in the drawing; the statistics use them all.");

        string caption = string.Join(" ", notes.Union(footnotes));
        return new()
        {
            Title = labels.Title,
            Description = description,
            Caption = caption == "" ? null : caption,
            Panels = [.. panels.OrderBy(panel => panel.Row).ThenBy(panel => panel.Column)],
        };
    }
}
