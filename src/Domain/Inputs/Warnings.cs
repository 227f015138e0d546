namespace EstimationApi.Domain.Inputs;

/// <summary>Something to know before quoting the result.</summary>
/// <param name="Code">
/// A fixed code: missingValues, undefined, degenerateBootstrap, smallSample, ties, substituted, ambiguousName, or for a table
/// assumed or skippedRows. More may be added.
/// </param>
/// <param name="Message">What happened, in words.</param>
public sealed record Warning(string Code, string Message);

public enum WarningCode { MissingValues, Undefined, DegenerateBootstrap, SmallSample, Ties, Substituted, AmbiguousName }

/// <summary>
/// The warnings of one answer, each once, in the order raised. Add to it outside parallel loops, so that the order is fixed.
/// </summary>
public sealed class Warnings
{
    private readonly List<Warning> all = [];

    public IReadOnlyList<Warning> All => all;

    public void Add(WarningCode code, string message) => Add(new Warning(Names.Of(code), message));

    /// <summary>For an option that was changed from its default, but that the chosen method does not take.</summary>
    public void Ignored(string option, Enum chosen, string takers) =>
        Add(WarningCode.Substituted, $"{option} was ignored: it applies to {takers}, not to {Names.Of(chosen)}.");

    public void Add(Warning warning)
    {
        if (!all.Contains(warning)) all.Add(warning);
    }
}
