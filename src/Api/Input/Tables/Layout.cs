using EstimationApi.Contract;

namespace EstimationApi.Input.Tables;

/// <summary>A query parameter that says how to read a table.</summary>
internal sealed record TableParameter(string Name, string Description, IEnumerable<string>? Choices = null);

/// <summary>How a table's columns become a request's data. The request's own fields say which layout it has.</summary>
internal abstract class Layout
{
    public abstract IEnumerable<TableParameter> Parameters { get; }

    public virtual bool MayBeOneColumn => false;

    /// <summary>Null for a request that holds no raw data.</summary>
    public static Layout? For(Type requestType)
    {
        var fields = RequestField.Of(requestType);
        return fields.ContainsKey("cells") ? new TimeCourseLayout()
            : fields.ContainsKey("observations") ? new TwoByTwoLayout()
            : fields.ContainsKey("groups") || fields.GetValueOrDefault("x")?.Type == typeof(double[]) ? new SampleLayout(fields)
            : null;
    }

    /// <summary>Sets the request's data and its labels.</summary>
    public abstract TableSource Fill(TableRequest request);
}
