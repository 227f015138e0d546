using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;

namespace EstimationApi.Benchmarks;

internal static class Entry
{
    private static async Task<int> Main(string[] args)
    {
        switch (args)
        {
            case ["costs", .. var filters]:
                return Costs.Report(filters) ? 0 : 1;
            case ["plans", var address]:
                return await Plans.Report(new Uri(address)) ? 0 : 1;
            case ["kernels"]:
                BenchmarkRunner.Run<Kernels>(DefaultConfig.Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance)));
                return 0;
            default:
                Console.Error.WriteLine("Give kernels; plans and a service's address; or costs and optionally words that the workloads' names must have.");
                return 2;
        }
    }
}
