using EstimationApi.Jobs.Storage;

namespace EstimationApi.Jobs;

/// <summary>
/// One run of a job, as the store knows it. From its start it counts as a crash, since a crash
/// could not say so afterwards, until it shows that it was none.
/// </summary>
/// <param name="number">Its place among all the runs of the job.</param>
internal sealed class JobAttempt(JobStore store, string id, int number)
{
    private bool countsAsCrash = true;

    /// <summary>Tells every node the progress, and hears of a cancel in return.</summary>
    /// <returns>Whether the job is still wanted.</returns>
    public async Task<bool> ReportAsync(double progress)
    {
        int? latestRun = await store.AdvanceAsync(id, progress);

        // A later run means that this node was taken for dead, when it was only paused or cut off.
        // Both runs go on, and the first result stands.
        if (countsAsCrash && latestRun > number)
        {
            await store.ForgiveAsync(id);
            countsAsCrash = false;
        }
        return latestRun is not null;
    }

    public async Task HandBackAsync()
    {
        if (countsAsCrash) await store.HandBackAsync(id);
    }
}
