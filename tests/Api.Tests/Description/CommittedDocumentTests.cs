using EstimationApi.Tests.Support;

namespace EstimationApi.Tests.Description;

public class CommittedDocumentTests
{
    [Fact]
    public async Task CommittedDocument_IsWhatTheServiceGives()
    {
        string path = Repository.PathTo("docs/openapi.json");

        // Descriptions come from comments, whose line breaks follow the system that built them.
        string live = (await Service.Client.GetStringAsync("/openapi/v1.json")).Replace(@"\r\n", @"\n", StringComparison.Ordinal) + "\n";
        if (Environment.GetEnvironmentVariable("UPDATE_OPENAPI") is not null) await File.WriteAllTextAsync(path, live);

        Assert.True(
            live == await File.ReadAllTextAsync(path),
            "docs/openapi.json is out of date. Run: UPDATE_OPENAPI=1 dotnet test tests/Api.Tests --filter CommittedDocument");
    }
}
