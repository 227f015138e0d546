using EstimationApi.Coverage;

// Rewrites the page's tables, or those named as arguments. "table:text" only prints the rows whose names hold that text.
const string PagePath = "docs/coverage.md";

string[][] asked = args.Length > 0 ? [.. args.Select(arg => arg.Split(':'))] : [.. Tables.All.Select(table => new[] { table.Name })];
Table TableNamed(string name) =>
    Tables.All.SingleOrDefault(table => table.Name == name) ?? throw new ArgumentException($"There is no table named {name}.");

// A table without a place fails here, before the long wait.
foreach (string[] one in asked) Page.With(File.ReadAllLines(PagePath), TableNamed(one[0]).Name, []);

foreach (string[] one in asked)
{
    List<string> lines = [];
    foreach (string line in TableNamed(one[0]).Lines(only: one.ElementAtOrDefault(1) ?? ""))
    {
        Console.WriteLine(line);
        lines.Add(line);
    }
    if (one.Length == 1) File.WriteAllLines(PagePath, Page.With(File.ReadAllLines(PagePath), one[0], lines));
}
