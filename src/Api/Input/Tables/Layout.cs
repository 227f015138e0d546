using EstimationApi.Contract;

namespace EstimationApi.Input.Tables;

/// <summary>A query parameter that says how to read a table.</summary>
internal sealed record TableParameter(string Name, string Description, IEnumerable<string>? Choices = null);

/// <summary>How a table's columns become a request's data. The request's own fields say which layout it has.</summary>
internal abstract class Layout
{
    private static readonly Dictionary<Type, Layout> OwnLayouts = typeof(Layout).Assembly.GetTypes()
        .Where(type => type.BaseType is { IsGenericType: true } parent && parent.BaseType == typeof(Layout))
        .ToDictionary(type => type.BaseType!.GenericTypeArguments[0], type => (Layout)Activator.CreateInstance(type)!);

    public abstract IEnumerable<TableParameter> Parameters { get; }

    public virtual bool MayBeOneColumn => false;

    /// <summary>Null for a request that holds no raw data.</summary>
    public static Layout? For(Type requestType)
    {
        var fields = RequestField.Of(requestType);
        return OwnLayouts.GetValueOrDefault(requestType) is { } own ? own
            : fields.ContainsKey("observations") ? new TwoByTwoLayout()
            : fields.ContainsKey("groups") || fields.GetValueOrDefault("x")?.Type == typeof(double[]) ? new SampleLayout(fields)
            : null;
    }

    /// <summary>Sets the request's data and its labels.</summary>
    public abstract TableSource Fill(TableRequest request);
}

/// <summary>The layout of one analysis. It sits beside that analysis, and is found by itself.</summary>
internal abstract class Layout<TRequest> : Layout;
