using System.ComponentModel.DataAnnotations;
using EstimationApi.Domain.Figures;

namespace EstimationApi.Contract;

/// <summary>Plots to draw as one figure.</summary>
internal sealed record FiguresRequest
{
    public const string Example = """
        {"plots": [{
          "description": "Three values.",
          "panels": [{
            "row": 0, "column": 0, "width": 120, "height": 200,
            "xAxis": {"min": -0.5, "max": 0.5, "ticks": [0], "tickLabels": ["control"], "categorical": true},
            "yAxis": {"min": 0, "max": 10, "ticks": [0, 5, 10], "tickLabels": ["0", "5", "10"]},
            "layers": [{"mark": "points", "role": "sample", "size": 6, "x": [0, 0, 0], "y": [2, 5, 7]}]
          }]
        }]}
        """;

    /// <summary>The plot of each answer, in the order of their letters. There may be 1 to 26.</summary>
    public required IReadOnlyList<Figure> Plots { get; init; }

    /// <summary>How many plots stand side by side. Left out, two do where they have room.</summary>
    [Range(1, 26)]
    public int? Columns { get; init; }
}
