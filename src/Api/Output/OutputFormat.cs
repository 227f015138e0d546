using EstimationApi.Contract;
using EstimationApi.Domain.Execution;

namespace EstimationApi.Output;

/// <summary>Turns an answer into bytes, on the pool.</summary>
internal sealed record AnswerWriter(string ContentType, Cost Cost, Func<AnalysisResponse, byte[]> Write);

/// <summary>A whole-number query parameter of a format.</summary>
internal sealed record FormatParameter(string Name, string Description, int Least, int Most);

/// <summary>What of an answer a format shows.</summary>
internal enum Shows { Everything, Numbers, Figure }

/// <summary>One way to write an answer. Every subclass in this assembly is offered by every analysis that it fits.</summary>
internal abstract class OutputFormat
{
    /// <summary>The value of <c>?format=</c>.</summary>
    public abstract string Name { get; }

    public abstract string MediaType { get; }

    public abstract Shows Shows { get; }

    public virtual IReadOnlyList<FormatParameter> Parameters => [];

    /// <param name="parameters">Those of <see cref="Parameters"/> that were given, already checked against their bounds.</param>
    public abstract AnswerWriter Writer(IReadOnlyDictionary<string, int> parameters);
}
