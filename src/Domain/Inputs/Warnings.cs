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

    /// <summary>Takes over the warnings of several results. One that concerns only some says which.</summary>
    /// <param name="nameOf">The name of the result at an index.</param>
    internal void Gather(IReadOnlyList<Warnings> byResult, Func<int, string> nameOf)
    {
        var raised = byResult.SelectMany((own, index) => own.All.Select(warning => (warning, index)));
        foreach (var concerned in raised.GroupBy(one => one.warning, one => one.index))
        {
            var warning = concerned.Key;
            string[] names = [.. concerned.Select(nameOf)];
            bool concernsAll = names.Length == byResult.Count;
            Add(concernsAll ? warning : warning with { Message = $"{warning.Message} This concerns {Names.Some(names)}." });
        }
    }
}
