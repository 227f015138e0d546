using EstimationApi.Hosting;
using EstimationApi.Jobs.Storage;
using Quartz;

namespace EstimationApi.Jobs;

/// <summary>Quartz, which decides when and on which node each job runs, and runs it again if that node stops or dies.</summary>
internal sealed class JobQueue(StandaloneSchedulerFactory factory, IScheduler scheduler) : IAsyncDisposable
{
    public static async Task<JobQueue> StartAsync(JobDatabase database, JobRunner runner, Settings settings, ILoggerFactory logs)
    {
        // In a container of its own, so that it loads after the service has started and can be built again after a failure.
        var factory = QuartzSchedulerBuilder.Create(quartz =>
        {
            quartz.Services.AddSingleton(runner).AddSingleton(logs).AddSingleton(typeof(ILogger<>), typeof(Logger<>));
            quartz.ConfigureScheduler(options =>
            {
                options.InstanceName = "jobs";
                options.IdleWaitTime = TimeSpan.FromSeconds(1);
                options.ShutdownJobInterruption = ShutdownJobInterruption.Always;
                options.DefaultMisfireHandling = DefaultMisfireHandling.IgnoreMisfires;
                options.PropagateTraceContext = false;
            });
            quartz.UseDefaultThreadPool(settings.MaxRunningJobs);
            quartz.UsePersistentStore(store =>
            {
                database.Configure(store);
                store.ProvisionSchema();
                store.ConfigureStore(options =>
                {
                    options.RecoverFiringsCancelledByShutdown = true;
                    options.DbRetryInterval = TimeSpan.FromSeconds(2);

                    // A full disk must not leave a trigger in error for good.
                    options.MaxConsecutiveFireFailures = 0;
                });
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

    /// <summary>The jobs that are queued or running, on any node.</summary>
    public async Task<HashSet<string>> IdsAsync() =>
        [.. (await scheduler.GetJobKeys(GroupMatcher<JobKey>.AnyGroup())).Select(key => key.Name)];

    public async Task AddAsync(JobRow job)
    {
        try
        {
            // Due when it was accepted, so that jobs start in that order.
            await scheduler.ScheduleJob(
                JobBuilder.Create<QuartzJob>().WithIdentity(job.Id).RequestRecovery().Build(),
                TriggerBuilder.Create().WithIdentity(job.Id).StartAt(DateTimeOffset.FromUnixTimeMilliseconds(job.Created)).Build());
        }
        catch (ObjectAlreadyExistsException)
        {
            // A sweep got there first.
        }
    }

    public async Task RemoveAsync(string id) => await scheduler.UnscheduleJob(new TriggerKey(id));

    /// <summary>Interrupts the running jobs and hands them back for another node, or the next start.</summary>
    public async ValueTask DisposeAsync()
    {
        await scheduler.Shutdown(waitForJobsToComplete: true);
        await factory.DisposeAsync();
    }
}

/// <summary>Quartz stores this type's full name with each waiting job, so it must never be renamed or moved.</summary>
internal sealed class QuartzJob(JobRunner runner) : IJob
{
    public async ValueTask Execute(IJobExecutionContext context, CancellationToken cancellationToken) =>
        await runner.RunAsync(context.JobDetail.Key.Name, cancellationToken);
}
