using EstimationApi.Hosting;
using EstimationApi.Jobs.Storage;
using Quartz;

namespace EstimationApi.Jobs;

/// <summary>
/// Quartz, which starts the jobs that it is given, in that order, on a node with a free place, and
/// runs one again if its node stops or dies.
/// </summary>
internal sealed class JobQueue(StandaloneSchedulerFactory factory, IScheduler scheduler)
    : IAsyncDisposable
{
    // Short jobs have places of their own. Long ones are in no group.
    private const string ShortJobs = "short";

    public static int PlacesOnANode(Settings settings) => 2 * settings.MaxRunningJobs;

    public static async Task<JobQueue> StartAsync(
        JobDatabase database, JobRunner runner, Settings settings, ILoggerFactory logs)
    {
        // In a container of its own, so that it loads after the service has started and can be
        // built again after a failure.
        var factory = QuartzSchedulerBuilder.Create(quartz =>
        {
            quartz.Services
                .AddSingleton(runner)
                .AddSingleton(logs)
                .AddSingleton(typeof(ILogger<>), typeof(Logger<>));
            quartz.ConfigureScheduler(ConfigureScheduler);
            quartz.UseDefaultThreadPool(PlacesOnANode(settings));
            quartz.UseExecutionLimits(limits => limits
                .ForDefaultGroup(settings.MaxRunningJobs)
                .ForGroup(ShortJobs, settings.MaxRunningJobs));
            quartz.UsePersistentStore(store =>
            {
                database.Configure(store);

                // This never alters a table. If a later Quartz needs other columns, give it a new table prefix:
                // the engine refills an empty queue from the store.
                store.ProvisionSchema();
                store.ConfigureStore(ConfigureStore);
            });
        }).Build();

        try
        {
            var scheduler = await factory.GetScheduler();
            await scheduler.Start();
            return new(factory, scheduler);
        }
        catch
        {
            await factory.DisposeAsync();
            throw;
        }
    }

    public async Task<int> CountNodesAsync(CancellationToken cancellation)
    {
        var nodes = await scheduler.QueryClusterNodes(cancellation);
        return Math.Max(1, nodes.Count(node => node.State == ClusterNodeState.Alive));
    }

    /// <summary>The jobs that are queued or running, on any node.</summary>
    public async Task<HashSet<string>> IdsAsync(CancellationToken cancellation)
    {
        var keys = await scheduler.GetJobKeys(GroupMatcher<JobKey>.AnyGroup(), cancellation);
        return [.. keys.Select(key => key.Name)];
    }

    public async Task AddAsync(JobRow job, CancellationToken cancellation)
    {
        var detail = JobBuilder.Create<QuartzJob>().WithIdentity(job.Id).RequestRecovery().Build();
        var trigger = TriggerBuilder.Create()
            .WithIdentity(job.Id)
            .WithExecutionGroup(job.IsShort ? ShortJobs : null)
            .StartNow()
            .Build();
        try
        {
            await scheduler.ScheduleJob(detail, trigger, cancellationToken: cancellation);
        }
        catch (ObjectAlreadyExistsException)
        {
            // Another node got there first.
        }
    }

    public async Task RemoveAsync(string id, CancellationToken cancellation) =>
        await scheduler.UnscheduleJob(new TriggerKey(id), cancellation);

    /// <summary>Interrupts the running jobs and hands them back for another node, or the next start.</summary>
    public async ValueTask DisposeAsync()
    {
        await scheduler.Shutdown(waitForJobsToComplete: true);
        await factory.DisposeAsync();
    }

    private static void ConfigureScheduler(QuartzSchedulerOptions options)
    {
        options.InstanceName = "jobs";
        options.IdleWaitTime = TimeSpan.FromSeconds(1);
        options.ShutdownJobInterruption = ShutdownJobInterruption.Always;
        options.DefaultMisfireHandling = DefaultMisfireHandling.IgnoreMisfires;
        options.PropagateTraceContext = false;
    }

    private static void ConfigureStore(AdoJobStoreOptions options)
    {
        options.RecoverFiringsCancelledByShutdown = true;
        options.DbRetryInterval = TimeSpan.FromSeconds(2);

        // A full disk must not leave a trigger in error for good.
        options.MaxConsecutiveFireFailures = 0;

        // Without its database Quartz never finishes stopping, and must not keep the process alive.
        options.UseBackgroundThreads = true;
    }
}

/// <summary>Quartz stores this type's full name with each waiting job: never rename or move it.</summary>
internal sealed class QuartzJob(JobRunner runner) : IJob
{
    public async ValueTask Execute(IJobExecutionContext context, CancellationToken cancellationToken) =>
        await runner.RunAsync(context.JobDetail.Key.Name, cancellationToken);
}
