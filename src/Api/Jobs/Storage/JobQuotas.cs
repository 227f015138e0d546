using System.Data.Common;
using Dapper;
using EstimationApi.Contract;
using EstimationApi.Hosting;

namespace EstimationApi.Jobs.Storage;

/// <summary>The limits on waiting jobs and stored bytes, of which each key gets a fair share.</summary>
internal sealed class JobQuotas(Settings settings)
{
    private static readonly TimeSpan Later = TimeSpan.FromSeconds(30);

    private readonly FairShare share = new(settings);

    /// <exception cref="RefusalException">There is no room for the job.</exception>
    public async Task AdmitAsync(DbConnection db, JobRow job)
    {
        var waiting = await UsageAsync(db, job.Owner, amount: "1", JobStore.Waiting);
        if (!share.Allows(waiting, wanted: 1, settings.MaxWaitingJobs))
        {
            string whose = waiting.Total < settings.MaxWaitingJobs ? " of this key" : "";
            throw RefusalException.Busy($"Too many jobs{whose} are waiting. Try again later.", Later);
        }

        long limit = Megabytes.ToBytes(settings.MaxStoredMegabytes);
        var stored = await UsageAsync(db, job.Owner, amount: "bytes", condition: "TRUE");
        if (!share.Allows(stored, job.Bytes, limit))
        {
            bool isOnlyTheShare = stored.Total + job.Bytes <= limit;
            string what = isOnlyTheShare ? "This key's share of the job store" : "The job store";
            throw RefusalException.Busy(
                $"{what} is full. Delete finished jobs, or try again when some have expired.", Later);
        }
    }

    private static async Task<Usage> UsageAsync(
        DbConnection db, string owner, string amount, string condition)
    {
        string sum = $"SELECT COALESCE(SUM({amount}), 0) FROM estimation_jobs WHERE {condition}";
        long all = await db.ExecuteScalarAsync<long>(sum);
        long own = await db.ExecuteScalarAsync<long>($"{sum} AND owner = @owner", new { owner });
        return new(own, Others: all - own);
    }
}
