using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Contract;

/// <summary>A request with a sample x, and perhaps a sample y.</summary>
internal interface ISamplesRequest
{
    double[] X { get; }

    double[]? Y { get; }

    double[]? XCounts { get; }

    double[]? YCounts { get; }

    bool Paired { get; }

    Repetition NewRepetition();

    void CheckReferenceIsY(bool hasY);
}

internal static class SamplesRequests
{
    public static TwoSamples ToSamples(this ISamplesRequest request, Warnings warnings)
    {
        InputException.ThrowIf(request is { Y: null, YCounts: not null }, "yCounts", "There is no sample y to count.");
        request.CheckReferenceIsY(hasY: request.Y is not null);
        var repetition = request.NewRepetition();
        var x = repetition.Counting(request.X, request.XCounts, "x");
        RawValues? y = request.Y is null ? null : repetition.Counting(request.Y, request.YCounts, "y");
        return TwoSamples.From(x, y, request.Paired, warnings);
    }
}
