using EstimationApi.Domain.Reporting;
using EstimationApi.Input;
using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Tables;

/// <summary>Named columns: a grid without its titles, units, totals and footnotes.</summary>
internal sealed class Table
{
    private const int LongestPanel = 2000;

    private readonly string[] names;
    private readonly int[] gridRows;
    private readonly ILookup<string, TableColumn> byName;

    /// <param name="names">As the header writes them, one for each of the grid's columns.</param>
    /// <param name="gridRows">The rows of data.</param>
    public Table(Grid grid, int header, string[] names, int[] gridRows, TableContext context)
    {
        this.names = names;
        this.gridRows = gridRows;
        Grid = grid;
        Header = header;
        Context = context;
        var all = names.Select((name, index) => new TableColumn(this, index, name));
        Columns = [.. all.Where(column => column.IsNamed || column.Length > 0)];
        byName = Columns.ToLookup(column => column.Name);
    }

    public Grid Grid { get; }

    /// <summary>The grid's row of names.</summary>
    public int Header { get; }

    public bool HasHeader => Header != Tables.Header.None;

    /// <summary>The header's number in the file, or 0.</summary>
    public int HeaderRow => HasHeader ? Grid.NumberOf(Header) : 0;

    public TableContext Context { get; }

    public Doubts Doubts => Context.Doubts;

    public int Rows => gridRows.Length;

    /// <summary>0, 1, 2 and so on, for each row.</summary>
    public int[] AllRows => field ??= [.. Enumerable.Range(0, Rows)];

    public TableColumn[] Columns { get; }

    /// <summary>Those with values that have no role so far, and that the caller did not ask to ignore.</summary>
    public IEnumerable<TableColumn> Unused =>
        Columns.Where(column => column is { IsUsed: false, IsIgnored: false, HasValues: true });

    /// <summary>The runs of columns that empty ones part.</summary>
    public IEnumerable<TableColumn[]> Strips => Columns.Index()
        .GroupBy(column => column.Item.Index - column.Index, column => column.Item)
        .Select(strip => strip.ToArray());

    /// <summary>How many rows come before the first that is set apart, or that has no numbers.</summary>
    public int RowsInFirstBlock => Enumerable.Range(1, Math.Min(Rows, LongestPanel) - 1)
        .FirstOrDefault(row => Grid.FollowsGap(gridRows[row]) || !HasNumbersIn(row), Rows);

    /// <summary>The data of these columns, with their names.</summary>
    public CellRange AreaWithHeader(TableColumn[] columns) =>
        HasHeader ? TableColumn.AreaOf(columns).To(Grid.Address(Header, columns[0].Index)) : TableColumn.AreaOf(columns);

    public int GridRow(int row) => gridRows[row];

    public bool HasNumbersIn(int row) => Columns.Any(column => Numerals.IsNumber(column[row].Text));

    /// <summary>"row 7".</summary>
    public string NameOf(int row) => Grid.NameOf(gridRows[row]);

    /// <summary>The query that makes the table end with this row.</summary>
    public Suggestion RangeTo(int row) => Grid.RangeOf(HasHeader ? Header : gridRows[0], gridRows[row]);

    /// <param name="filters">The columns that chose the rows.</param>
    public Table Keeping(int[] rows, IEnumerable<TableColumn> filters)
    {
        var kept = new Table(Grid, Header, names, [.. rows.Select(GridRow)], Context);
        var indices = filters.Select(column => column.Index).ToHashSet();
        foreach (var column in kept.Columns) column.IsFilter = indices.Contains(column.Index);
        return kept;
    }

    public bool RepeatsName(TableColumn column) => byName[column.Name].Skip(1).Any();

    /// <summary>By name or else by position, as "column 2" or, without a header, just "2".</summary>
    public TableColumn? Find(string name)
    {
        Context.Cancellation.ThrowIfCancellationRequested();
        TableColumn[] named = LabelText.Matching(Columns, column => column.Name, Context.Label(name));
        if (named.Length == 0) named = LabelText.Matching(Columns, column => column.OtherName, name);
        if (named.Length == 1) return named[0];

        string position = !HasHeader && int.TryParse(name, out _) ? $"column {name}" : name;
        var placed = Array.Find(Columns, column =>
            LabelText.Same(column.Position, position)
            || (RepeatsName(column) && LabelText.Same(LabelText.Qualified(column.Name, column.Position), name)));
        return placed is null && named.Length > 1 ? throw SharedName(named) : placed;
    }

    public TableColumn Named(string name, string parameter) => Find(name) ?? throw new InputException(
        parameter, $"No column is called {Quote(name)}. The columns are {TableColumn.List(Columns)}.");

    /// <summary>The column that a query parameter names; null if it was not given.</summary>
    public TableColumn? Asked(string parameter) =>
        Context.Query[parameter] is { } name ? Named(name, parameter) : null;

    /// <summary>The columns that a parameter lists. One name may hold commas.</summary>
    public TableColumn[] AskedList(string parameter)
    {
        string[] asked = Context.Query.List(parameter, Context.Settings, name => Find(name) is not null);
        return [.. asked.Select(name => Named(name, parameter)).Distinct()];
    }

    /// <summary>Refuses to guess among columns that share this one's name.</summary>
    public void RequireOwnName(TableColumn column)
    {
        if (RepeatsName(column)) throw SharedName([.. byName[column.Name]]);
    }

    private Contract.DoubtException SharedName(TableColumn[] columns)
    {
        TableColumn[][] strips = [.. Strips];

        // A panel is a strip of its own, or else runs from one of these columns to the next.
        Suggestion PanelOf(TableColumn first, int index)
        {
            TableColumn[] strip = strips.First(strip => strip.Contains(first));
            if (strip.Intersect(columns).Skip(1).Any())
            {
                var next = columns.ElementAtOrDefault(index + 1);
                strip = [.. strip.SkipWhile(column => column != first).TakeWhile(column => column != next)];
            }
            return Suggestion.Of("range", AreaWithHeader(strip));
        }

        return Doubts.Refusal(
            HasHeader ? Grid.NameOf(Header) : "body",
            $"More than one column is called {Quote(columns[0].Name)}: " +
            $"{columns.Select(column => column.Area)}. Take one panel with {columns.Select(PanelOf)}, " +
            $"or name columns by their cells or their positions, such as {Quote(columns[1].Position)}.");
    }
}
