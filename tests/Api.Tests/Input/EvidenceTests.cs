using System.Globalization;
using System.Text;
using EstimationApi.Analyses.Adjusted;
using EstimationApi.Analyses.Distributions;
using EstimationApi.Analyses.Proportions;
using EstimationApi.Analyses.TwoByTwo;
using EstimationApi.Contract;
using EstimationApi.Domain.Reporting;
using Microsoft.AspNetCore.WebUtilities;
using static EstimationApi.Tests.Input.Reading;

namespace EstimationApi.Tests.Input;

/// <summary>A table that contradicts a reading is read rightly or refused. A bar stands for a line break.</summary>
public class EvidenceTests
{
    private const string Mice =
        "group,mouse,base,value|a,m1,3,5|a,m1,4,7|a,m2,2,9|a,m2,6,8|b,m3,1,1|b,m3,5,2|b,m4,8,4|b,m4,7,3";

    private const string Organs =
        "group,organ,value|a,liver,810|a,liver,770|a,liver,795|a,skin,21|a,skin,17|a,skin,25|" +
        "b,liver,905|b,liver,860|b,liver,880|b,skin,30|b,skin,24|b,skin,35";

    // Charig and others (1986): open surgery does better for small stones and for large ones, but worse in all.
    private const string Stones = "arm,stone,cured,n|open,small,81,87|open,large,192,263|keyhole,small,234,270|keyhole,large,55,80";

    private const string Wards =
        "group,unit code,value|a,1,10.2|a,1,11.1|a,1,9.5|a,2,30.4|a,2,29.1|a,3,12.3|a,3,11.6|" +
        "b,1,9.1|b,1,10.3|b,2,28.8|b,2,29.9|b,2,28.1|b,3,10.9|b,3,11.8";

    private const string Doses = "0,0.5,5|5.1,6.3,7.7|4.8,6.9,8.1|5.5,6.1,7.4|5.2,6.6,7.9";

    [Theory]
    [InlineData("effect-sizes", Mice, "B2:B9", "id=mouse&aggregate=mean", "ignore=mouse")]
    [InlineData("contrasts", Mice, "B2:B9", "id=mouse&aggregate=mean", "ignore=mouse")]
    [InlineData("adjusted?covariates=base", Mice, "B2:B9", "ignore=mouse")]
    [InlineData("outcomes", Mice, "B2:B9", "ignore=mouse")]
    [InlineData("correlations?x=base&y=value&ignore=group", Mice, "B2:B9", "id=mouse&aggregate=mean", "ignore=group&ignore=mouse")]
    [InlineData("proportions", "user,arm,outcome|u,a,1|u,a,0|v,a,0|w,b,0|w,b,1", "A2:A6", "ignore=user")]
    [InlineData("two-by-two", "user,arm,outcome|u,a,1|u,a,0|v,a,0|w,b,0|w,b,1", "A2:A6", "ignore=user")]
    [InlineData(
        "effect-sizes", "Tier,group,v|p,a,1|p,a,3|q,a,5|q,a,7|r,a,2|r,a,9|s,b,7|s,b,9|t,b,2|t,b,4|u,b,6|u,b,1", "A2:A13",
        "id=Tier&aggregate=mean", "ignore=Tier")]
    [InlineData("effect-sizes", "id,g,v|1,a,3|2,a,1|1,b,8|2,b,6", "A2:A5", "paired=true", "ignore=id")]
    [InlineData("two-by-two", "id,group,outcome|1,a,1|1,b,0|2,a,0|2,b,0|3,a,1|3,b,1", "A2:A7", "ignore=id")]
    [InlineData(
        "nested?cluster=slice", "group,animal,slice,value|a,r1,1,5|a,r1,2,6|a,r2,3,7|a,r2,4,8|b,r3,5,1|b,r3,6,2|b,r4,7,4|b,r4,8,3",
        "B2:B9", "cluster=animal", "ignore=animal")]
    [InlineData(
        "nested?cluster=rat", "group,cage,rat,value|a,p,1,5|a,p,2,6|a,q,1,7|a,q,2,8|b,r,1,1|b,r,2,2|b,s,1,4|b,s,2,3",
        "B2:B9", "cluster=cage,rat", "ignore=cage")]
    [InlineData("effect-sizes?value=items", "arm,items,Anzahl|a,0,90|a,1,7|a,2,3|b,0,80|b,1,15|b,2,5", "C2:C7", "count=Anzahl", "ignore=Anzahl")]
    [InlineData("effect-sizes?value=items", "arm,items,buyers|a,0,90|a,1,7|b,0,80|b,1,15", "C2:C5", "count=buyers", "ignore=buyers")]
    [InlineData("effect-sizes?value=items", "arm,items,users|a,0,90|a,1,7|b,0,80|b,1,15|b,2,5", "C2:C6", "count=users", "ignore=users")]
    [InlineData("quantiles?x=rating", "rating,freq|1,20|2,3|3,11", "B2:B4", "count=freq", "ignore=freq")]
    [InlineData("effect-sizes", "rating,n|1,20|2,3|3,11", "B2:B4", "x=rating&count=n", "x=rating&y=n")]
    [InlineData("effect-sizes", Organs, "B2:B13", "where=organ:liver", "where=organ:skin", "ignore=organ")]
    [InlineData("contrasts?groups=b,a", Organs, "B2:B13", "where=organ:liver", "where=organ:skin", "group=group,organ&groups=", "ignore=organ")]
    [InlineData(
        "effect-sizes", "group,gene,value|a,p53,3|a,myc,2|a,p53,1|a,myc,4|b,p53,4|b,myc,6|b,p53,5|b,myc,3", "B2:B9",
        "where=gene:p53", "where=gene:myc", "ignore=gene")]
    [InlineData("proportions", Stones, "B2:B5", "where=stone:small", "where=stone:large", "group=arm,stone", "ignore=stone")]
    [InlineData(
        "two-by-two",
        "arm,stone,outcome,n|o,small,yes,81|o,small,no,6|o,large,yes,192|o,large,no,71|k,small,yes,234|k,small,no,36|k,large,yes,55|k,large,no,25",
        "B2:B9", "where=stone:small", "where=stone:large", "ignore=stone")]
    [InlineData(
        "correlations", "kind,h,w|p,1,4.2|p,2,3.1|p,3,1.7|p,4,1.2|q,7,9.9|q,8,9.3|q,9,7.8|q,10,7.1", "A2:A9",
        "where=kind:p", "where=kind:q", "ignore=kind")]
    [InlineData("adjusted?covariates=unit code", Wards, "B2:B15", "factors=unit+code", "numeric=unit+code")]
    [InlineData("effect-sizes", "WT,KO|3.1,8.4|1.7,6.2|2.9,7.7|2.567,7.433", "A5", "range=A1:B4", "keepSummaries=true")]
    [InlineData("effect-sizes", "id,g,v|1,A,1|2,A,3|Mean,A,2|3,B,4|4,B,6", "A4", "keepSummaries=true")]
    [InlineData("contrasts", "a,b,c|3.12,8.4,5.76|1.7,6.25,3.975|2.9,7.71,5.305", "C2:C4", "groups=a,b", "groups=a,b,c")]
    [InlineData("effect-sizes", "a,b|3.1,8|1.2,6|2.4,7||310,800|270,640|290,720", "A6:B8", "range=A1:B4", "range=A1:B8")]
    [InlineData("effect-sizes", "control,1,2|treated,4,5", "A1:A2", "transpose=true", "ignore=column+1")]
    [InlineData(
        "effect-sizes?x=WT&y=KO", "WT,,KO,|3,1,8,6|4,2,9,7", "B2:B3",
        "x=A2:B3&y=C2:D3&xName=WT&yName=KO", "ignore=column+2&ignore=column+4")]
    [InlineData("effect-sizes", ",a,b|Day 1,3,8|Day 2,1,6|Day 3,2,9", "A2:A4", "where=column+1:Day+1", "ignore=column+1")]
    [InlineData("contrasts", "Glucose,,|" + Doses, "A2:C2", "headerRow=2", "range=A2:C6&headerRow=0")]
    [InlineData("contrasts", ",Glucose,|" + Doses, "A2:C2", "headerRow=2", "range=A2:C6&headerRow=0")]
    [InlineData(
        "time-courses", "time,Area1,Mean1,Area2,Mean2|0,0.2,15,0.3,17|5,0.2,19,0.3,24", "B2:E3", "ignore=Mean1,Mean2", "ignore=Area1,Area2")]
    [InlineData("proportions", "arm,n,percent|a,200,25|b,400,25", "C2:C3", "events=percent")]
    [InlineData("proportions", "phase,arm,n,Prozent|p,a,200,25|p,b,400,25|q,a,90,30|q,b,80,35", "D2:D5", "events=Prozent")]
    [InlineData("proportions", "arm,n,response|a,200,25%|b,400,30%", "C2:C3")]
    [InlineData("proportions", "arm,n,cured|a,200,0.25|b,400,0.3", "C2:C3")]
    [InlineData("two-by-two", ",Besucher,Käufe|A,900,40|B,900,46", "B2:C3", "group=column+1")]
    [InlineData("effect-sizes", "a;b|n.d.;5,1|1,2;6,3|n.d.;5,8|1,2;6,9|n.d.;6,1|0,9;5,5|n.d.;5,7", "A2", "missing=n.d.")]
    [InlineData("effect-sizes", "a,b|neg,5.1|1.2,6.3|neg,5.8|1.4,6.9|neg,6.1|0.9,5.5|neg,5.7", "A2", "missing=neg")]
    public void Evidence_IsRefusedAtItsCells_AndEachQuerySettlesIt(string path, string table, string cells, params string[] queries)
    {
        var doubt = Assert.Throws<DoubtException>(() => Send(path, table)).Doubts[0];

        Assert.Equal(cells, doubt.Cells[0]);
        Assert.Equal(queries, doubt.Queries);
        Assert.All(queries, query => Assert.NotNull(Send(path, table, query).Notes.Source));
    }

    [Fact]
    public void OrdinaryColumns_AreNotRefused()
    {
        const int Tables = 200;
        var random = new Random(1);
        double Noise() => random.NextDouble() + random.NextDouble() + random.NextDouble() - 1.5;

        // The outcome has an SD of 0.5 about its mean. It depends on sex and site, and the grade is cut from it.
        string Row(int id)
        {
            int arm = random.Next(2);
            int sex = random.Next(2);
            int site = random.Next(4);
            double value = 10 + 0.5 * arm + 0.8 * sex + 0.3 * site + Noise();
            return FormattableString.Invariant(
                $"|{id},{"ab"[arm]},{value:F2},{"FM"[sex]},{random.Next(18, 40)},{site + 1},{(int)value - 8},band {(char)('a' + (int)(2 * value) - 16)}");
        }

        string[] routes = ["effect-sizes", "contrasts", "adjusted?covariates=age", "outcomes?outcomes=value"];
        int refused = Enumerable.Range(0, Tables).Count(index =>
        {
            string rows = string.Concat(Enumerable.Range(1, random.Next(16, 200)).Select(Row));
            return Record.Exception(() => Send(routes[index % routes.Length], "id,treatment,value,sex,age,site_id,grade,band" + rows)) is not null;
        });

        Assert.InRange(refused, 0, Tables / 100);
    }

    [Theory]
    [InlineData("proportions?paired=true", "pre,post,count,remarks|yes,yes,7,ok|yes,no,1,ok|no,yes,3,ok|no,no,5,ok")]
    [InlineData("effect-sizes", "group,student,value|a,yes,3|a,yes,1|a,no,2|b,no,8|b,no,6|b,yes,5")]
    [InlineData("effect-sizes", "group,wfns,value|a,1,3|a,1,1|a,1,2|a,2,4|a,2,2|b,4,8|b,4,6|b,5,5|b,5,9|b,5,7")]
    [InlineData("effect-sizes", "treatment,age group,value|a,old,3|a,young,1|a,old,2|b,young,8|b,old,6|b,young,5")]
    [InlineData("proportions", "user,arm,converted,sessions,spend|1,a,0,3,0|2,a,1,2,9.5|3,b,0,1,0|4,b,1,5,3.2|5,b,1,2,4")]
    [InlineData("proportions?event=won", "arm,status,visits,spend|a,won,3,1.5|a,lost,2,9.5|b,won,1,2|b,lost,5,3.2|b,won,2,4")]
    public void AnOrdinaryColumn_IsNotEvenDoubted(string path, string table) => Assert.Empty(Send(path, table).Notes.Warnings);

    [Theory]
    [InlineData("site", "", "site: 2,site: 3")]
    [InlineData("site", "numeric=site", "site")]
    [InlineData("code", "factors=code", "code: 2,code: 3")]
    public void CodesOfPlaces_AreFactors_UnlessTheCallerSaysOtherwise(string name, string query, string expected)
    {
        string table = Wards.Replace("unit code", name, StringComparison.Ordinal);

        var request = (AdjustedRequest)Send($"adjusted?covariates={name}", table, query).Request;

        Assert.Equal(expected, string.Join(',', request.Covariates.Select(covariate => covariate.Name)));
    }

    [Theory]
    [InlineData("no,yes", "yes")]
    [InlineData("0,1", "1")]
    [InlineData("false,true", "true")]
    [InlineData("not cured,cured", "cured")]
    [InlineData("2,1", "1")]
    [InlineData("lived,died", "lived")]
    public void BothAnalysesOfRates_TakeTheSameEvent(string outcomes, string expected)
    {
        string[] words = outcomes.Split(',');
        string table = $"arm,status|a,{words[0]}|a,{words[1]}|b,{words[1]}|b,{words[0]}|b,{words[0]}";

        var (twoByTwo, notes) = Send("two-by-two", table);
        var proportions = Send("proportions", table).Notes;

        Assert.Equal((expected, expected), (((TwoByTwoRequest)twoByTwo).RowNames![0], proportions.Source!.Event));
        Assert.Equal(proportions.Codes(), notes.Codes());
    }

    [Theory]
    [InlineData("smoker,yes,no|yes,30,70|no,12,88", "yes 30/100 no 12/100")]
    [InlineData("arm,deaths,patients|a,1.2E+01,6E+01|b,1.8E+01,5.5E+01", "a 12/60 b 18/55")]
    [InlineData("drug,deaths,patients,remarks|a,12,60,checked|b,18,55,checked", "a 12/60 b 18/55")]
    [InlineData("treatment,year,deaths,patients,months,remarks|a,2019,12,60,8,late|b,2021,18,55,9,fine", "a 12/60 b 18/55")]
    public void TablesOfCounts_MayHaveMoreColumnsAndOtherForms(string table, string expected)
    {
        var groups = ((ProportionsRequest)Send("proportions", table).Request).Groups;

        Assert.Equal(expected, string.Join(' ', groups.Select(group => $"{group.Name} {group.Events}/{group.N}")));
    }

    [Fact]
    public void BesideAgeAndSex_TheOtherNumbersAreTheValues()
    {
        var (groups, notes) = GroupsOf("treatment,sex,age,score|a,F,30,5|a,M,41,7|b,M,52,9|b,F,33,8");

        Assert.Equal("a: 5 7; b: 9 8", groups);
        Assert.Equal(["value=score", "value=age"], Assert.Single(notes.Source!.Doubts!).Queries);
    }

    [Fact]
    public void Names_AreFoundUnderATitleOrManySettings()
    {
        string settings = string.Concat(Enumerable.Range(0, 60).Select(line => $"Setting {line},on,|"));

        Assert.Equal("0: 5.1 4.8; 10: 6.3 6.9", GroupsOf("Glucose,,|Dose (mg),0,10|p,5.1,6.3|q,4.8,6.9", "ignore=Dose (mg)").Groups);
        Assert.Equal("a: 3 1; b: 8 6", GroupsOf(settings + "|well,target,value|A1,a,3|A2,a,1|A3,b,8|A4,b,6").Groups);
    }

    [Fact]
    public void LongLabels_StayApart()
    {
        string filler = new('q', 250);
        string[] labels = [filler + " drug", filler + " placebo", filler + "1" + filler, filler + "2" + filler];
        string table = "group,value" + string.Concat(Enumerable.Range(0, 8).Select(row => $"|{labels[row % 4]},{row}"));

        var groups = ((DistributionsRequest)Send("distributions", table).Request).Groups;

        Assert.Equal("[[0,4],[1,5],[2,6],[3,7]]", Show(groups.Select(group => group.Values)));
        Assert.Equal(4, groups.DistinctBy(group => group.Name).Count(group => group.Name!.Length <= 200));
        Assert.EndsWith(": 3 7", GroupsOf(table, $"groups={labels[3]}").Groups, StringComparison.Ordinal);
    }

    /// <summary>Reading all the labels would pass the limit on labels, which is a 413 and not an InputException.</summary>
    [Theory]
    [InlineData("proportions?group=label&outcome=had", "group")]
    [InlineData("two-by-two?group=label&outcome=had", "group")]
    [InlineData("contrasts?group=label", "group")]
    [InlineData("nested?group=label&cluster=arm", "group")]
    [InlineData("nested?group=arm&cluster=label", "cluster")]
    [InlineData("outcomes?outcome=label&value=value", "outcome")]
    [InlineData("adjusted?covariates=label", "covariates")]
    public void TooManyLabels_AreRefusedBeforeAllAreRead(string path, string place)
    {
        const int Rows = 130_000;
        var table = new StringBuilder("label,arm,had,value");
        for (int row = 0; row < Rows; row++) table.Append(CultureInfo.InvariantCulture, $"|k{row},{"ab"[row % 2]},{row % 3 / 2},{row % 7}");

        var refusal = Assert.ThrowsAny<InputException>(() => Send(path, table.ToString(), settings: new() { MaxValues = 2 * Rows - 2 }));

        Assert.Equal(place, refusal.Errors[0].Place);
        Assert.Contains("too many", refusal.Errors[0].Message, StringComparison.Ordinal);
    }

    /// <param name="settling">Replaces the parameters of the path that it names.</param>
    private static EstimationApi.Input.Submission Send(string path, string table, string settling = "", EstimationApi.Hosting.Settings? settings = null)
    {
        string[] parts = path.Split('?');
        var query = QueryHelpers.ParseQuery(parts.ElementAtOrDefault(1));
        foreach (var (name, values) in QueryHelpers.ParseQuery(settling)) query[name] = values;
        var type = Analysis.All.Single(analysis => analysis.Route == parts[0]).RequestType;
        return Read(type, Encoding.UTF8.GetBytes(table.Replace('|', '\n')), QueryHelpers.AddQueryString("", query), settings: settings);
    }
}
