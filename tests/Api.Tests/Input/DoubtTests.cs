using System.Text;
using EstimationApi.Contract;
using static EstimationApi.Tests.Input.Reading;

namespace EstimationApi.Tests.Input;

/// <summary>A guess accounts for every filled cell. A bar stands for a line break.</summary>
public class DoubtTests
{
    private const string Measured = "10.2,14.1|11.9,15.3|9.4,13.2|12.5,17|10.8,14.6";

    /// <summary>A table, the first cells that it is doubted for, the query offered, and what that reads.</summary>
    [Theory]
    [InlineData("WT,,KO,|3,1,8,6", "B2", "groups=A2:B2,C2:D2&groupNames=WT,KO", "WT: 3 1; KO: 8 6")]
    [InlineData("WT,WT,KO,KO|3,1,8,6", "A2:B2", "groups=A2:B2,C2:D2&groupNames=WT,KO", "WT: 3 1; KO: 8 6")]
    [InlineData(
        ",WT,,KO,|p53,3,1,8,6|myc,4,2,9,7|ras,5,1,5,2", "C2:C4",
        "groups=B2:C2,D2:E2&groupNames=WT+/+p53,KO+/+p53", "WT / p53: 3 1; KO / p53: 8 6")]
    [InlineData("WT,KO|3,8|1,6||30,80|10,60", "A5:B6", "range=A1:B3", "WT: 3 1; KO: 8 6")]
    [InlineData("WT,KO|3,8|1,6||WT,KO|30,80|10,60", "A5", "range=A1:B3", "WT: 3 1; KO: 8 6")]
    [InlineData("g,v|a,3|a,1|b,8|b,6|Heart,|a,30|b,80", "A6", "range=A1:B5", "a: 3 1; b: 8 6")]
    [InlineData("a,b,,c,d|3,8,,30,80|1,6,,10,60", "A1:B3", "range=A1:B3", "a: 3 1; b: 8 6")]
    [InlineData("WT,KO,WT,KO|3,8,30,80|1,6,10,60", "A2:A3", "range=A1:B3", "WT: 3 1; KO: 8 6")]
    [InlineData("WT,KO|3.1,8.4|1.7,6.2|2.9,7.7|2.567,7.433", "A5", "range=A1:B4", "WT: 3.1 1.7 2.9; KO: 8.4 6.2 7.7")]
    [InlineData("WT,KO|3.1,8.4|1.7,6.2|2.9,7.7|0.437,0.649", "A5", "range=A1:B4", "WT: 3.1 1.7 2.9; KO: 8.4 6.2 7.7")]
    [InlineData(
        "WT,KO|3.1,8.4|1.7,6.2|2.9,7.7|2.567,5.1|,6.85", "A5",
        "groups=A2:A4,B2:B5&groupNames=WT,KO", "WT: 3.1 1.7 2.9; KO: 8.4 6.2 7.7 5.1")]
    [InlineData(",a,b|m1,3,8|m2,1,6|m3,2,7|Ave.,2,7|Stdev,1,1", "A5:C6", "range=A1:C4", "a: 3 1 2; b: 8 6 7")]
    [InlineData(
        "a,b,c|3.12,8.4,5.76|1.7,6.25,3.975|2.9,7.71,5.305", "C2:C4", "groups=a,b", "a: 3.12 1.7 2.9; b: 8.4 6.25 7.71")]
    [InlineData(",1,2,3,Mean,SEM|WT,3,1,2,2,0.6|KO,8,6,7,7,0.6", "E2:E3", "range=A2:D3&transpose=true", "WT: 3 1 2; KO: 8 6 7")]
    [InlineData("WT,3,1,2|KO,8,6,7", "A1:A2", "transpose=true", "WT: 3 1 2; KO: 8 6 7")]
    [InlineData("cage,g,v|p,a,1|p,a,3|q,a,5|r,b,7|r,b,9|s,b,2", "A2:A7", "id=cage&aggregate=mean", "a: 2 5; b: 8 2")]
    [InlineData(
        "Tier,group,v|p,a,1|p,a,3|q,a,5|q,a,7|r,b,7|r,b,9|s,b,2|s,b,4", "A2:A9", "id=Tier&aggregate=mean", "a: 2 6; b: 8 3")]
    [InlineData(
        ",a,b|Veh-1,3,8|Veh-2,1,6|Drug-1,4,9|Drug-2,2,7", "A2:A5",
        "groups=B2:B3,C2:C3,B4:B5,C4:C5&groupNames=a+/+Veh,b+/+Veh,a+/+Drug,b+/+Drug",
        "a / Veh: 3 1; b / Veh: 8 6; a / Drug: 4 2; b / Drug: 9 7")]
    [InlineData("g,v|a,3|,1|b,8|,6", "A3", "groups=B2:B3,B4:B5&groupNames=a,b", "a: 3 1; b: 8 6")]
    [InlineData("Licht,Wasser,h|0,0,5.1|0,1,6.3|1,0,4.2|1,1,7.7", "A2:A5", "value=h&group=Licht", "0: 5.1 6.3; 1: 4.2 7.7")]
    [InlineData("Tag,a,b|0,3,8|7,1,6|14,4,9|21,2,5", "A2:A5", "groups=a,b", "a: 3 1 4 2; b: 8 6 9 5")]
    [InlineData("Liver,,Heart,|a,b,c,d|3,8,30,80|1,6,10,60", "A1:C1", "headerRow=2", "a: 3 1; b: 8 6; c: 30 10; d: 80 60")]
    public void Doubt_NamesItsCells_AndItsQuerySettlesIt(string table, string cells, string query, string settled)
    {
        var doubt = DoubtsOf("distributions", table)[0];
        var (groups, notes) = GroupsOf(table, query);

        Assert.Equal((cells, query), (doubt.Cells[0], doubt.Queries[0]));
        Assert.Contains(query, doubt.Message, StringComparison.Ordinal);
        Assert.Equal((settled, ""), (groups, notes.Codes()));
    }

    [Theory]
    [InlineData("distributions", "tube,treatment,OD|1,a,3.5|2,a,4.5|3,a,3.9|4,b,5.5|5,b,6.5|6,b,6.1", "value=OD&group=treatment")]
    [InlineData("distributions", "page,visitors,signups|old,1000,50|new,1010,70", "groups=visitors,signups")]
    [InlineData("distributions", ",Veh,Drug,,|p53,1.1,2.1,4.4,5.2|myc,1.3,2.4,4.7,5.9", "ignore=column+4&ignore=column+5")]
    [InlineData(
        "effect-sizes", "Veh,,Veh,,Drug,|1.1,2.1,4.4,5.2,1.1,2.6|1.3,2.4,4.7,5.9,1.7,2.2",
        "x=A2:D3&y=E2:F3&xName=Veh&yName=Drug ignore=column+2&ignore=column+4&ignore=column+6")]
    [InlineData("distributions?missing=n.d.", "a,b|1.5,2|n.d.,3|2.5,n.b.|3,4|4,5", "missing=n.d.&missing=n.b.")]
    public void OnlyPlausibleReadings_AreOffered(string call, string table, string queries) =>
        Assert.Equal(queries, string.Join(' ', DoubtsOf(call, table)[0].Queries));

    [Fact]
    public void VisitorsAndConversions_ArePointedToTheAnalysisOfRates() => Assert.Contains(
        "/v1/proportions?group=variant&events=conversions&n=visitors",
        DoubtsOf("distributions", "variant,visitors,conversions|A,1000,50|B,1010,70")[0].Message,
        StringComparison.Ordinal);

    [Theory]
    [InlineData("effect-sizes?x=WT&y=KO", "WT,,KO,|3,1,8,6|4,2,9,7", "replicates")]
    [InlineData("effect-sizes?x=a&y=b&group=g", "g,v|a,3|a,1|b,8|b,6|g,v|a,30|b,80", "comes again")]
    [InlineData("effect-sizes?x=v", "subject,v|s1,3|s1,1|s2,8|s2,6", "4 rows come from 2 units")]
    [InlineData("effect-sizes?x=rating", "rating,freq|1,20|2,3|3,11", "how often")]
    [InlineData("effect-sizes", ",Mean,SEM|a,1.02,0.11|b,1.31,0.29|c,1.87,0.35", "from-summary")]
    [InlineData("effect-sizes", ",a,b|Day 1,3,8|Day 2,1,6|Day 3,2,9", "different times")]
    [InlineData("effect-sizes?x=A2:A4&y=A3:A5", "a|1|5|2|7", "share cells")]
    [InlineData("group-means", "a,b,c|3,8,1.5|1,6,low|2,9,lost|4,5,none", "more words than numbers")]
    [InlineData("group-means", "g,v|WT,3|WT,1|**WT**,2|**WT**,5", "look alike")]
    [InlineData("group-means", "g,v|WT,3|WT,1|ＷＴ,2|ＷＴ,5", "look alike")]
    [InlineData("group-means", "WT1,WT2,KO1,KO2|3,1,8,6|4,2,9,5", "share their names")]
    [InlineData("group-means", "Row Labels,Sum of n|a,4|x,3|y,1", "pivot table")]
    [InlineData("group-means", "age,WT,KO|21,1,|25,1,|23,,1|30,,1", "codes of groups")]
    [InlineData("contrasts", "aspirin,placebo|" + Measured, "groups=placebo,aspirin")]
    [InlineData("two-by-two", "died,a,b|no,4,3|yes,1,2", "rowNames=yes,no")]
    [InlineData("two-by-two", "outcome,group|lived,a|died,a|died,b|lived,b|lived,b", "rowNames=died,lived")]
    [InlineData("two-by-two", "variant,visitors,sales|A,900,40|B,950,46", "sizes")]
    [InlineData("two-by-two", ",Besucher,Käufe|A,900,40|B,900,46", "sizes")]
    [InlineData("two-by-two", "id,group,outcome|1,a,1|1,b,0|2,a,0|2,b,0|3,a,1|3,b,1", "share the ids")]
    [InlineData("two-by-two", "user,group,outcome|u,a,1|u,a,0|v,a,0|w,b,0|w,b,1", "repeat within a group")]
    [InlineData("time-courses", ",1,2,3|WT,3.5,1,2|KO,8.5,6,7", "replicates")]
    [InlineData("time-courses", "id,0,5|WT1,3,1|WT2,4,2|KO1,8,6|KO2,9,7", "one group")]
    [InlineData("time-courses", "id,0,5,slope|1,3,1,-0.4|2,4,2,-0.4", "under no time")]
    [InlineData("time-courses", "day,height,weight|0,3,8|5,4,9", "one participant")]
    [InlineData("time-courses", "day,m1,m2,mean|0,3,5,4|5,4,8,6", "summary")]
    public void PlausibleWrongReading_IsNotSilent(string path, string table, string words) =>
        Assert.Contains(DoubtsOf(path, table), doubt => doubt.Message.Contains(words, StringComparison.Ordinal));

    [Fact]
    public void Refusal_ListsEveryBadCell_UpToABound()
    {
        var few = Assert.Throws<DoubtException>(() => GroupsOf("a,b|1,x|y,2|3,4|5,z|6,7"));
        string many = "a,b" + string.Concat(Enumerable.Repeat("|1,2|3,4|5,?", 500));

        Assert.Equal(["A3", "B2", "B5"], few.Doubts[0].Cells);
        Assert.Equal(3, few.Errors.Count);
        Assert.Equal(Doubt.MostCells + 1, Assert.Throws<DoubtException>(() => GroupsOf(many)).Errors.Count);
    }

    [Fact]
    public void TidyTables_AreRarelyDoubted()
    {
        const int Tables = 600;
        var random = new Random(1);
        Func<double>[] scales =
        [
            () => Math.Round(10 + 4 * random.NextDouble(), 1),
            () => Math.Round(Math.Exp(3 * random.NextDouble()), 6),
            () => random.Next(1, 6),
            () => random.Next(200, 400),
            () => Math.Round(random.Next(13) / 0.12, 5),
        ];

        string Wide(Func<double> value, int n) =>
            "a,b,c" + string.Concat(Enumerable.Range(0, n).Select(_ => $"|{value()},{value()},{value()}"));

        string Long(Func<double> value, int n) =>
            "id,group,value,sex,age,notes" + string.Concat(Enumerable.Range(0, 2 * n).Select(row =>
                $"|{row + 1},{"ab"[row % 2]},{value()},{"FM"[random.Next(2)]},{random.Next(18, 40)},{(row == 2 ? "late" : "")}"));

        int doubted = Enumerable.Range(0, Tables).Count(index =>
        {
            var scale = scales[index % scales.Length];
            int n = random.Next(3, 25);
            return DoubtsOf("distributions", index % 2 == 0 ? Wide(scale, n) : Long(scale, n)).Count > 0;
        });

        Assert.InRange(doubted, 0, Tables / 100);
    }

    /// <summary>Of the answer, or of the refusal.</summary>
    private static IReadOnlyList<Doubt> DoubtsOf(string path, string table)
    {
        string[] parts = path.Split('?');
        var type = Analysis.All.Single(analysis => analysis.Route == parts[0]).RequestType;
        try
        {
            var notes = Read(type, Encoding.UTF8.GetBytes(table.Replace('|', '\n')), parts.ElementAtOrDefault(1) ?? "").Notes;
            var doubts = notes.Source!.Doubts ?? [];
            Assert.Subset(notes.Warnings.Select(warning => warning.Message).ToHashSet(), doubts.Select(doubt => doubt.Message).ToHashSet());
            return doubts;
        }
        catch (DoubtException refusal)
        {
            return refusal.Doubts;
        }
    }
}
