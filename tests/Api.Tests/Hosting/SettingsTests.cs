using EstimationApi.Hosting;
using EstimationApi.Tests.Support;
using Microsoft.Extensions.Configuration;

namespace EstimationApi.Tests.Hosting;

public class SettingsTests
{
    [Theory]
    [InlineData("Workers=0", "Estimation:Workers: Expected a whole number of at least 1")]
    [InlineData("Workers=1.5", "Estimation:Workers: Expected a whole number")]
    [InlineData("MaxCallSeconds=NaN", "Estimation:MaxCallSeconds: Expected a number above 0")]
    [InlineData("MaxBodyMegabytes=1GB", "Estimation:MaxBodyMegabytes: Expected")]
    [InlineData("ApiKey=secret", "Estimation:ApiKey: Unknown setting.")]
    [InlineData("ApiKeys:0=", "Estimation:ApiKeys: An entry is empty")]
    [InlineData("ApiKeys=secret word", "Estimation:ApiKeys: A key may hold only")]
    [InlineData("AllowedOrigins=https://lab.example/", "Estimation:AllowedOrigins: Expected")]
    public void BadSetting_IsNamed(string setting, string message)
    {
        var fault = Assert.Throws<SettingException>(() => Read(setting));

        Assert.StartsWith(message, fault.Message, StringComparison.Ordinal);
        Assert.DoesNotContain("secret", fault.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void List_MayBeNumberedOrJoined()
    {
        Assert.Equal(["a", "b"], Read("ApiKeys:0=a", "ApiKeys:1=b").ApiKeys);
        Assert.Equal(["a", "b"], Read("apikeys=a, b").ApiKeys);
    }

    [Fact]
    public void Manual_ListsEverySettingWithItsDefault()
    {
        string manual = File.ReadAllText(Repository.PathTo("docs/operating.md"));
        string[] ofTheMachine = [nameof(Settings.Workers), nameof(Settings.TotalMemoryMegabytes), nameof(Settings.TotalRequestMegabytes)];

        foreach (var setting in typeof(Settings).GetProperties().Where(property => property.CanWrite))
        {
            object? initial = setting.PropertyType.IsValueType && !ofTheMachine.Contains(setting.Name)
                ? setting.GetValue(new Settings())
                : null;
            Assert.Contains(
                initial is null ? $"| `{setting.Name}` |" : $"| `{setting.Name}` | {initial} |", manual, StringComparison.Ordinal);
        }
    }

    [ProcessFact]
    public async Task BadSetting_StopsStartUpWithOneLine()
    {
        string[] bad =
        [
            "Estimation:Workers=many",
            "ConnectionStrings:Jobs=postgres://user:secret@db",
            "OTEL_EXPORTER_OTLP_ENDPOINT=nowhere",
        ];
        foreach (string setting in bad)
        {
            using var node = new Node([$"--{setting}"]);

            Assert.Equal(1, await node.Exit());
            Assert.Matches($"^Estimation API cannot start. {setting.Split('=')[0]}: [^\n]+$", node.Log);
            Assert.DoesNotContain("secret", node.Log, StringComparison.Ordinal);
        }
    }

    private static Settings Read(params string[] settings) =>
        SettingsReader.Read(new ConfigurationBuilder().AddCommandLine([.. settings.Select(setting => $"--Estimation:{setting}")]).Build());
}
