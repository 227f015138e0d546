using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;
using EstimationApi.Contract;
using EstimationApi.Hosting;
using EstimationApi.Jobs.Storage;
using EstimationApi.Tests.Support;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;

namespace EstimationApi.Tests.Jobs;

/// <summary>What is left in the data directory's files, read as plain bytes while the service runs.</summary>
public partial class ErasureTests
{
    [ProcessFact]
    public Task DeletedJob_LeavesNoLabelOrValue() => AssertErased(deletes: true);

    [ProcessFact]
    public Task ExpiredJob_LeavesNoLabelOrValue() => AssertErased(deletes: false);

    private static async Task AssertErased(bool deletes)
    {
        string directory = Scratch.NewDirectory();
        var clock = new FakeTimeProvider();
        await using var service = new Service(("Estimation:DataDirectory", directory))
        {
            With = services => services.AddSingleton<TimeProvider>(clock),
        };
        var client = service.CreateClient();
        string id = await client.Submit("""{"x": [271828, 5, 9], "y": [1, 2, 4], "xName": "Patients"}""", "effect-sizes");
        await client.Ended(id);
        bool IsThere() => Regex.IsMatch(TextIn(directory), "Patients|271828");
        Assert.True(IsThere());

        if (deletes) await client.DeleteAsync($"/v1/jobs/{id}");
        else clock.Advance(TimeSpan.FromDays(2));

        await Eventually.Holds(() => !IsThere());
    }

    /// <summary>With secure_delete alone, a few in a thousand survive as stale copies in pages that were rebalanced.</summary>
    [ProcessFact]
    public async Task ManyJobsOfManySizes_LeaveNothingBehind()
    {
        string directory = Scratch.NewDirectory();
        using var database = new SqliteDatabase(directory);
        database.Prepare();
        await StoreFormat.MigrateAsync(database, StoreFormat.Steps(database));
        using var store = new JobStore(database, new Settings(), TimeProvider.System);
        var random = new Random(1);
        string Marks(string id) => string.Concat(Enumerable.Repeat($"job{id};", (int)Math.Pow(10, 3.3 * random.NextDouble())));
        byte[] Bytes(string id) => Encoding.ASCII.GetBytes(Marks(id));
        List<string> kept = [];

        for (int job = 1000; job < 2000; job++)
        {
            string id = $"{job}";
            var row = new JobRow { Id = id, Owner = "", Analysis = "gate", Fingerprint = "", Bytes = 1, Created = 0 };
            await store.AddAsync(row, new() { Request = Bytes(id), Notes = Marks(id) });
            kept.Add(id);

            string other = kept[random.Next(kept.Count)];
            bool hasEndedNow = job % 5 == 0
                ? await store.FailAsync(other, Problem.Of(400, Marks(other)))
                : await store.SucceedAsync(other, Bytes(other), warnings: "");
            if (!hasEndedNow && kept.Remove(other)) await store.DeleteAsync(other);
            if (job % 100 == 99) Assert.Empty(IdsIn(directory).Except(kept));
        }
        Assert.InRange(kept.Count, 100, 800);
        Assert.InRange(IdsIn(directory).Count(), kept.Count * 9 / 10, kept.Count);
    }

    /// <summary>Closing a file would drop this process's locks on it, and SQLite's with them, so another process reads.</summary>
    internal static string TextIn(string directory)
    {
        string[] files = Directory.GetFiles(directory, "jobs.db*");
        var start = new ProcessStartInfo("cat", files)
        {
            RedirectStandardOutput = true,
            StandardOutputEncoding = Encoding.Latin1,
        };
        using var cat = Process.Start(start)!;
        return cat.StandardOutput.ReadToEnd();
    }

    private static IEnumerable<string> IdsIn(string directory) =>
        Mark().Matches(TextIn(directory)).Select(mark => mark.Groups[1].Value).Distinct();

    [GeneratedRegex(@"job(\d{4});")]
    private static partial Regex Mark();
}
