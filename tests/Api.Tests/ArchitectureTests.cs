using System.Reflection;
using System.Text.RegularExpressions;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Reporting;
using EstimationApi.Tests.Support;

namespace EstimationApi.Tests;

public partial class ArchitectureTests
{
    private static readonly string[] DomainLayers =
    [
        "Execution", "Numerics", "Reporting", "Inputs", "Resampling", "Checks", "Widening", "Estimators", "Decisions",
        "Designs", "Effects", "Figures", "Analyses",
    ];

    [Fact]
    public void ADomainFolder_UsesOnlyThoseBelowIt()
    {
        var uses = UsesAmong("src/Domain");
        Assert.Subset(DomainLayers.ToHashSet(), uses.Keys.ToHashSet());
        Assert.Contains("Effects", uses["Analyses"]);
        foreach (var (folder, used) in uses)
            Assert.Subset(DomainLayers.TakeWhile(layer => layer != folder).ToHashSet(), used);
    }

    [Theory, InlineData("src/Domain/Analyses"), InlineData("src/Api/Analyses")]
    public void NoAnalysis_UsesAnother(string root)
    {
        var uses = UsesAmong(root);
        Assert.Contains("Contrasts", uses.Keys);
        Assert.Empty(uses.SelectMany(analysis => analysis.Value.Select(other => $"{analysis.Key} uses {other}")));
    }

    [Fact]
    public void NoFolderOfTheService_ComesBackToItself()
    {
        var uses = UsesAmong("src/Api");
        Assert.Contains("Contract", uses["Pipeline"]);
        foreach (string start in uses.Keys)
        {
            List<string> reached = [.. uses[start]];
            for (int i = 0; i < reached.Count; i++) reached.AddRange([.. uses[reached[i]].Except(reached)]);
            Assert.False(reached.Contains(start), $"{start} uses itself through {string.Join(", ", reached)}.");
        }
    }

    [Fact]
    public void DomainCode_CannotLeaveItsCallersCancellation()
    {
        Assert.All(typeof(Compute).GetConstructors(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic),
            constructor => Assert.True(constructor.IsFamily));
        Assert.DoesNotContain(typeof(Compute).Assembly.GetTypes(), type => type.IsSubclassOf(typeof(Compute)));

        // Another thread would have no current Compute, and one kept in a static field would be another call's.
        const string Escapes = @"\b(Parallel\.|AsParallel|Task\.|Task<|ThreadPool|new Thread\b|static [\w ]*Compute\?? \w+ *[=;{])";
        foreach (string layer in DomainLayers.Except(["Execution"]))
            Assert.Empty(Regex.Matches(CodeIn(Repository.PathTo($"src/Domain/{layer}")), Escapes).Select(match => match.Value));
    }

    [Fact]
    public void EveryOfferedEffect_HasItsObject() =>
        Assert.Equal(Names.Offered(typeof(Effect)), EffectCatalogue.All.Select(effect => Names.Of(effect.Name)));

    // A sibling folder's types can only be reached by its name: in a using, or in front of the type.
    private static Dictionary<string, HashSet<string>> UsesAmong(string root)
    {
        string space = "EstimationApi" + root.Replace("src/Api", "").Replace("src", "").Replace('/', '.');
        var code = Directory.GetDirectories(Repository.PathTo(root))
            .Where(folder => Path.GetFileName(folder) is not ("bin" or "obj"))
            .ToDictionary(folder => Path.GetFileName(folder), CodeIn);

        bool Uses(string user, string used)
        {
            string types = string.Join('|', Declaration().Matches(code[used]).Select(type => type.Groups[1].Value));
            string qualified = $@"(?<![\w.])(\w+\.)?{used}\.({types})\b";
            return Regex.IsMatch(code[user], $@"{Regex.Escape(space)}\.{used}\b")
                || (types != "" && Regex.Matches(code[user], qualified).Any(match => IsIn(space, match.Groups[1].Value)));
        }

        return code.Keys.ToDictionary(user => user, user => code.Keys.Where(used => used != user && Uses(user, used)).ToHashSet());
    }

    private static bool IsIn(string space, string prefix) => (space + ".").EndsWith(prefix, StringComparison.Ordinal);

    private static string CodeIn(string folder) =>
        string.Concat(Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories).Select(File.ReadAllText));

    [GeneratedRegex(@"^(?:public|internal)[\w ]* (?:class|record|struct|enum|interface) (\w+)", RegexOptions.Multiline)]
    private static partial Regex Declaration();
}
