using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Analyses.Correlations;

/// <summary>One pair of variables, or two to compare: overlapping, non-overlapping or from different participants.</summary>
public sealed class CorrelationDesign
{
    private const int FewestRows = 3;

    public CorrelationDesign(double[] x, double[] y, double[]? x2, double[]? y2, bool independent, Warnings warnings)
    {
        InputException.ThrowIf(x2 is not null && y2 is null, "y2", "x2 needs a y2 to be correlated with.");
        InputException.ThrowIf(independent && x2 is null, "independent", "Independent correlations need the second group's own x2 and y2.");

        Column[] Linked(int stream, params (double[]? Values, string Place)[] columns)
        {
            var given = columns.Where(column => column.Values is not null).Select(column => new RawValues(column.Values!, column.Place));
            return Array.ConvertAll(Samples.Linked([.. given], warnings, FewestRows), sample => new Column(sample, stream, Linked: true));
        }

        Column[] all = independent
            ? [.. Linked(0, (x, "x"), (y, "y")), .. Linked(1, (x2, "x2"), (y2, "y2"))]
            : Linked(0, (x, "x"), (y, "y"), (x2, "x2"), (y2, "y2"));
        var secondX = x2 is null ? all[0] : all[2];
        Pairs = y2 is null ? [(all[0], all[1])] : [(all[0], all[1]), (secondX, all[^1])];
        (Independent, Overlapping) = (independent, y2 is not null && x2 is null);
    }

    public bool Independent { get; }

    /// <summary>Whether both pairs have the same x.</summary>
    public bool Overlapping { get; }

    internal (Column X, Column Y)[] Pairs { get; }
}
