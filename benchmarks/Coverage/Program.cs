using EstimationApi.Coverage;

// Rewrites the page's tables, or those named as arguments.
const string PagePath = "docs/coverage.md";

string[] unknown = [.. args.Except(Tables.All.Select(table => table.Name))];
if (unknown.Length > 0) throw new ArgumentException($"There is no table named {unknown[0]}.");
Table[] tables = [.. Tables.All.Where(table => args.Length == 0 || args.Contains(table.Name))];

// A table without a place fails here, before the long wait.
foreach (var table in tables) Page.With(File.ReadAllLines(PagePath), table.Name, []);

foreach (var table in tables)
{
    List<string> lines = [];
    foreach (string line in table.Lines())
    {
        Console.WriteLine(line);
        lines.Add(line);
    }
    File.WriteAllLines(PagePath, Page.With(File.ReadAllLines(PagePath), table.Name, lines));
}
