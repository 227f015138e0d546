using EstimationApi.Contract;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Reporting;
using EstimationApi.Hosting;
using EstimationApi.Input;

namespace EstimationApi.Tables;

/// <summary>How a table and its query become one analysis's request.</summary>
internal abstract class TableInput
{
    private static readonly Dictionary<Type, TableInput> All = typeof(TableInput).Assembly.GetTypes()
        .Where(type => type.IsSubclassOf(typeof(TableInput)) && !type.IsAbstract)
        .Select(type => (TableInput)Activator.CreateInstance(type)!)
        .ToDictionary(input => input.RequestType);

    /// <summary>Its own, beside those that every table takes.</summary>
    public abstract IEnumerable<TableParameter> Parameters { get; }

    public abstract Type RequestType { get; }

    public IEnumerable<TableParameter> AllParameters => Parameters.Concat(TableParameter.Reading);

    /// <summary>If so, a line of 1,5 may be one number.</summary>
    protected virtual bool MayBeOneColumn => false;

    /// <summary>False for an analysis that only describes each group, where pairing need not be settled.</summary>
    protected virtual bool Compares => true;

    /// <summary>Whether the query's reference chooses the sample y.</summary>
    protected virtual bool TakesReferenceAsY => Parameters.Any(parameter => parameter.Name == "y");

    /// <summary>Whether it can sum a Parquet or Arrow file that has too many rows to hold.</summary>
    protected virtual bool MaySumRows => false;

    /// <summary>The parameter that names a column of counts; null if there is none.</summary>
    protected virtual string? CountParameter =>
        Parameters.Contains(TableParameter.Count) ? TableParameter.Count.Name : null;

    /// <summary>Null for a request that holds no raw data.</summary>
    public static TableInput? For(Type requestType) => All.GetValueOrDefault(requestType);

    public Submission Read(Upload upload, Settings settings, Compute compute)
    {
        object options = QueryOptions.Read(upload.Query, this, settings);
        string? reference = TakesReferenceAsY && upload.Query["y"] is null ? (options as ComparisonRequest)?.Reference : null;
        if (reference is not null) options = (ComparisonRequest)options with { Reference = "y" };

        var context = new TableContext(reference is null ? upload.Query : upload.Query.With("y", reference), settings, compute)
        {
            Parameters = [.. Parameters.Select(one => one.Name), .. QueryOptions.Of(this).Select(one => one.Name)],
            CountParameter = CountParameter,
            Compares = Compares,
            MaySumRows = MaySumRows,
        };
        TableReading? reading = null;
        object request;
        TableSource source;
        try
        {
            reading = new(TableFile.Open(upload, MayBeOneColumn, context), context);
            request = Fill(options, reading);
            source = reading.Finish();
        }
        catch (InputException refusal)
        {
            reading?.Sheet.Unseen?.Mention();
            reading?.JudgeStructure();
            throw DoubtException.Of(reference is null ? refusal : refusal.MovedFrom("y", to: "reference"), context.Doubts.All);
        }

        context.Doubts.RefuseIfContradicted();
        if (request is PlottedRequest plotted) request = reading.Labelled(plotted);
        return new(request, new() { Warnings = context.Doubts.Warnings.All, Source = source });
    }

    private protected abstract object Fill(object options, TableReading reading);
}

/// <summary>The table input of one analysis. It sits beside that analysis, and is found by itself.</summary>
internal abstract class TableInput<TRequest> : TableInput where TRequest : class
{
    public sealed override Type RequestType => typeof(TRequest);

    /// <summary>Puts the table's data into a request that holds the query's options.</summary>
    protected abstract TRequest Fill(TRequest request, TableReading reading);

    private protected sealed override object Fill(object options, TableReading reading) =>
        Fill((TRequest)options, reading);
}
