using System.Text.Json.Serialization;

namespace EstimationApi.Domain.Figures;

/// <summary>Marks of one kind and style. The arrays are parallel and in the units of the panel's axes; those not used are absent.</summary>
public sealed record Layer
{
    /// <summary>
    /// What to draw: points (x, y), line (through x, y), segments (from x, y to x2, y2), boxes (with corners x, y and x2, y2),
    /// band (along x from y to y2, or along y from x to x2), rule (across the panel at each x, or each y), text (at x, y)
    /// or arrows (with their tips at x, y). Skip a mark that you do not know.
    /// </summary>
    public required string Mark { get; init; }

    /// <summary>
    /// What the marks stand for, such as sample, increased, decreased, unchanged, estimate, interval, density or reference.
    /// </summary>
    public required string Role { get; init; }

    /// <summary>The group or comparison that the marks belong to, where there is just one.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Name { get; init; }

    /// <summary>The layer's entry in the legend, if it needs one. Layers with the same text share an entry.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Legend { get; init; }

    /// <summary>The colour, as #rrggbb.</summary>
    public string Color { get; init; } = Palette.Ink;

    /// <summary>From 0, invisible, to 1, solid.</summary>
    public double Opacity { get; init; } = 1;

    /// <summary>In pixels: the diameter of points, the width of lines or the font size of text.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Size { get; init; }

    /// <summary>True if lines are dashed.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public bool? Dashed { get; init; }

    /// <summary>The shape of points, if they are not round: diamond or square.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Shape { get; init; }

    /// <summary>
    /// Where a text goes, a little apart from its position: above or right. It may reach beyond
    /// the panel. Or where arrows point: above, below, left or right.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Side { get; init; }

    /// <summary>Present if the data were thinned: how many values, pairs or traces there were before.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public long? ThinnedFrom { get; init; }

    /// <summary>Present on a swarm: from where to where on its group's axis it may spread.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double[]? Span { get; init; }

    /// <summary>Present if there are ties: how many values or pairs each mark stands for.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public long[]? Counts { get; init; }

    /// <summary>Horizontal positions. In a swarm, the group's position plus each point's offset.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double[]? X { get; init; }

    /// <summary>Vertical positions.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double[]? Y { get; init; }

    /// <summary>Horizontal positions of the other end, corner or edge.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double[]? X2 { get; init; }

    /// <summary>Vertical positions of the other end, corner or edge.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double[]? Y2 { get; init; }

    /// <summary>The words of a text mark. They may have several lines.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string[]? Text { get; init; }

    /// <summary>Lengths of dash and gap, for lines that a figure in grey cannot tell apart by colour.</summary>
    [JsonIgnore]
    public float[]? DashPattern { get; init; }

    /// <summary>The length of the arrays.</summary>
    public int Count() => (X ?? Y)?.Length ?? 0;

    /// <summary>The same marks with the axes swapped.</summary>
    internal Layer Transposed() => this with { X = Y, Y = X, X2 = Y2, Y2 = X2 };

    /// <summary>Upright marks of so many groups, laid in rows with the first group on top.</summary>
    internal Layer InRows(int groups)
    {
        double[]? Flipped(double[]? places) =>
            places?.Select(place => Draw.Offset(groups - 1 - place)).ToArray();
        var flipped =
            this with { X = Flipped(X), X2 = Flipped(X2), Span = Flipped(Span)?.Order().ToArray() };
        return flipped.Transposed();
    }

    /// <summary>Only the marks whose index passes.</summary>
    internal Layer Where(Func<int, bool> keep)
    {
        int[] kept = [.. Enumerable.Range(0, Count()).Where(keep)];
        if (kept.Length == Count()) return this;

        T[]? Pick<T>(T[]? values) => values is null ? null : Array.ConvertAll(kept, i => values[i]);
        return this with
        {
            X = Pick(X),
            Y = Pick(Y),
            X2 = Pick(X2),
            Y2 = Pick(Y2),
            Text = Pick(Text),
            Counts = Pick(Counts),
        };
    }
}
