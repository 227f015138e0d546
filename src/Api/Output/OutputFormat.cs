using EstimationApi.Contract;
using EstimationApi.Domain.Execution;

namespace EstimationApi.Output;

/// <summary>Turns an answer into bytes in two steps, so that the second is costed from the first.</summary>
/// <param name="Cost">Of <paramref name="Prepare"/>.</param>
/// <param name="Prepare">Lays the answer out, and refuses what cannot be written.</param>
internal sealed record AnswerWriter(
    string ContentType, Cost Cost, Func<AnalysisResponse, Compute, Draft> Prepare)
{
    /// <summary>For a format that has nothing to lay out.</summary>
    public static AnswerWriter Plain(string contentType, Func<AnalysisResponse, Compute, byte[]> write) =>
        new(contentType, Cost: default, (response, compute) =>
        {
            byte[] bytes = write(response, compute);
            return new(Cost: default, _ => bytes);
        });
}

/// <summary>An answer that is laid out, and not yet written.</summary>
/// <param name="Cost">Of <paramref name="Write"/>, its native memory included.</param>
internal sealed record Draft(Cost Cost, Func<CancellationToken, byte[]> Write)
{
    /// <summary>What this format adds to the answer's own warning codes.</summary>
    public IReadOnlyList<string> WarningCodes { get; init; } = [];

    /// <summary>Of a figure, in pixels at 96 to the inch.</summary>
    public (double Width, double Height) Size { get; init; }
}

/// <summary>What of an answer a format shows.</summary>
internal enum Shows { Everything, Numbers, Figure, Report }

/// <summary>One way to write an answer. Every analysis offers each subclass that fits it.</summary>
internal abstract class OutputFormat
{
    /// <summary>The value of <c>?format=</c>.</summary>
    public abstract string Name { get; }

    public abstract string MediaType { get; }

    public abstract Shows Shows { get; }

    public virtual IReadOnlyList<FormatParameter> Parameters => [];

    /// <param name="query">The text of each of <see cref="Parameters"/> that was given, by name.</param>
    /// <exception cref="Domain.Reporting.InputException">A parameter cannot be read.</exception>
    public abstract AnswerWriter Writer(IReadOnlyDictionary<string, string> query);
}
