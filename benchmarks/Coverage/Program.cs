using System.Text.RegularExpressions;
using EstimationApi.Coverage;

// Rewrites the page's tables, or those named as arguments. Each stands between a <!-- name --> and an <!-- end --> comment.
const int Experiments = 4000;
const string Page = "docs/coverage.md";
int[] sizes = [10, 50];
string[] shapes = ["normal", "skewed", "tied"];

Replace("independent", shapes, Studies.IndependentEffects);
Replace("paired", shapes, Studies.PairedEffects);
Replace("distributions", shapes, Studies.Distributions);
Replace("correlations", shapes, Studies.Correlations);
Replace("false alarms", shapes, Studies.FalseAlarms);
Replace("risks", ["middling", "low", "high"], Studies.Risks);

void Replace(string table, string[] columns, IEnumerable<Study> studies)
{
    if (args.Length > 0 && !args.Contains(table)) return;
    List<string> lines =
    [
        Row("", columns.SelectMany(_ => sizes, (column, n) => $"{column}, {n}")),
        Row("---", columns.SelectMany(_ => sizes, (_, _) => "--:")),
    ];
    foreach (var study in studies)
    {
        lines.Add(Row(
            study.Name,
            Enum.GetValues<Shape>().SelectMany(shape => study.Shares(shape, sizes, Experiments))
                .Select(share => Cell(100 * share, study.Rejects))));
        Console.WriteLine(lines[^1]);
    }
    File.WriteAllText(
        Page, Regex.Replace(File.ReadAllText(Page), $"(?s)(?<=<!-- {table} -->\n).*?(?=<!-- end -->)", string.Join('\n', lines) + "\n"));
}

static string Row(string name, IEnumerable<string> cells) => $"| {name} | {string.Join(" | ", cells)} |";

// Bold where errors are at least twice as common as the nominal 5%.
static string Cell(double percent, bool rejects) => (rejects ? percent : 100 - percent) >= 10 ? $"**{percent:0.0}**" : $"{percent:0.0}";
