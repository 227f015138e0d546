using System.Text.Json.Serialization;

namespace EstimationApi.Domain.Figures;

/// <summary>Marks of one kind and style. The arrays are parallel and in the units of the panel's axes; those not used are absent.</summary>
public sealed record Layer
{
    /// <summary>
    /// What to draw: points (x, y), line (through x, y), segments (from x, y to x2, y2), boxes (with corners x, y and x2, y2),
    /// band (along x from y to y2, or along y from x to x2), rule (across the panel at each x, or each y) or text (at x, y).
    /// Skip a mark that you do not know.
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

    /// <summary>Where a text goes, a little apart from its position: above or right. It may reach beyond the panel.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Side { get; init; }

    /// <summary>Present if the data were thinned: how many values, pairs or traces there were before.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public long? ThinnedFrom { get; init; }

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

    /// <summary>The length of the arrays.</summary>
    public int Count() => (X ?? Y)?.Length ?? 0;

    /// <summary>The same marks with the axes swapped.</summary>
    internal Layer Transposed() => this with { X = Y, Y = X, X2 = Y2, Y2 = X2 };

    /// <summary>Only the marks whose index passes.</summary>
    internal Layer Where(Func<int, bool> keep)
    {
        int[] kept = [.. Enumerable.Range(0, Count()).Where(keep)];
        T[]? Pick<T>(T[]? values) => values is null ? null : Array.ConvertAll(kept, i => values[i]);
        return kept.Length == Count() ? this : this with { X = Pick(X), Y = Pick(Y), X2 = Pick(X2), Y2 = Pick(Y2), Text = Pick(Text) };
    }
}
