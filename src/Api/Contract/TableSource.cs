using System.Text.Json.Serialization;
using static System.Text.Json.Serialization.JsonIgnoreCondition;

namespace EstimationApi.Contract;

/// <summary>What was taken for what in a table. Most fields have the name of the query parameter that sets them.</summary>
internal sealed record TableSource
{
    /// <summary>wide, long, rows, cells, counts, observations, studies or summaries.</summary>
    public string Layout { get; init; } = "wide";

    /// <summary>The column (wide) or level (long) taken as x.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public string? X { get; init; }

    /// <summary>The column or level taken as y.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public string? Y { get; init; }

    /// <summary>The column or level taken as x2.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public string? X2 { get; init; }

    /// <summary>The column or level taken as y2.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public string? Y2 { get; init; }

    /// <summary>The columns or levels taken as groups, in order.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public string[]? Groups { get; init; }

    /// <summary>The column of values.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public string? Value { get; init; }

    /// <summary>The column that gives each row's group.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public string? Group { get; init; }

    /// <summary>The column that links one participant's rows.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public string? Id { get; init; }

    /// <summary>The column that says how often each row occurs.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public string? Count { get; init; }

    /// <summary>The column that names each row's cluster.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public string? Cluster { get; init; }

    /// <summary>The columns that were adjusted for.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public string[]? Covariates { get; init; }

    /// <summary>The column that gives each row's condition.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public string? Condition { get; init; }

    /// <summary>The column of times.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public string? Time { get; init; }

    /// <summary>The column that gives each row's outcome.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public string? Outcome { get; init; }

    /// <summary>In a table of studies or summaries, the column taken for each query parameter, such as xMean.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public IReadOnlyDictionary<string, string>? Columns { get; init; }

    /// <summary>The columns that give each row's segment.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public string[]? By { get; init; }

    /// <summary>The columns taken as outcomes.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public string[]? Outcomes { get; init; }

    /// <summary>The outcome that was counted as the event.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public string? Event { get; init; }

    /// <summary>The column that counts the events.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public string? Events { get; init; }

    /// <summary>The column of the groups' sizes.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public string? N { get; init; }

    /// <summary>The column that counts those without the event.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public string? NonEvents { get; init; }

    /// <summary>Each sample as it was read: x, y, x2 and y2, or the groups in order.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public SampleSource[]? Ranges { get; init; }

    /// <summary>The cells and the queries behind each assumed and skippedRows warning.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public Doubt[]? Doubts { get; init; }

    /// <summary>The columns that were not used.</summary>
    public string[] UnusedColumns { get; init; } = [];

    /// <summary>How many rows of data the table has.</summary>
    public int Rows { get; init; }

    /// <summary>The row of column names, counted from 1 as in the file; 0 if there is none.</summary>
    public int HeaderRow { get; init; }

    /// <summary>The sheet that was read, in a workbook.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public string? Sheet { get; init; }

    /// <summary>What parts the cells, in text: comma, semicolon, tab, pipe, space or none.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public string? Delimiter { get; init; }

    /// <summary>The decimal mark: point or comma.</summary>
    public string Decimal { get; init; } = "point";

    /// <summary>The encoding of text, such as utf-8.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public string? Encoding { get; init; }

    /// <summary>The column or level that filled a place in the request, such as x or groups[1].values.</summary>
    public string? NameAt(string place) => place switch
    {
        "x" => X,
        "y" => Y,
        "x2" => X2,
        "y2" => Y2,
        _ when place.EndsWith("counts", StringComparison.OrdinalIgnoreCase) => Count,
        _ => Groups?.Where((_, index) => place == $"groups[{index}].values").FirstOrDefault(),
    };
}

/// <summary>Where a sample came from, and enough of it to check the reading by.</summary>
internal sealed record SampleSource
{
    /// <summary>What the answer calls it.</summary>
    public required string Name { get; init; }

    /// <summary>Its cells in the file, such as B2:B9; absent if they lie in over 100 pieces.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public string[]? Cells { get; init; }

    /// <summary>How many values it has; of linked samples, how many complete sets.</summary>
    public required long N { get; init; }

    /// <summary>Their mean.</summary>
    public double? Mean { get; init; }

    /// <summary>Their standard deviation.</summary>
    public double? StandardDeviation { get; init; }
}
