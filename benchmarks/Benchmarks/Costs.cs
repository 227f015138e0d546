using System.Diagnostics;
using System.Text.Json;
using EstimationApi.Contract;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Reporting;
using EstimationApi.Hosting;
using EstimationApi.Input;

namespace EstimationApi.Benchmarks;

/// <summary>Sets each workload's estimated cost beside its real time on one thread. Limits and progress rest on those estimates.</summary>
internal static class Costs
{
    private const double Factor = 3;

    public static bool Report(string[] filters)
    {
        var ratios = new List<double>();
        Console.WriteLine($"{"workload",-90}{"estimate, ms",14}{"real, ms",12}{"ratio",8}");
        foreach (var (name, route, request) in Workloads.All().Where(workload => filters.All(workload.Name.Contains)))
        {
            var analysis = Analysis.All.Single(one => one.Route == route);
            object read = JsonRequestReader.Read(JsonSerializer.SerializeToUtf8Bytes(request()), analysis.RequestType, new Settings());

            double estimate = 0, real = double.PositiveInfinity;
            for (int round = 0; round < 2 || (round < 6 && real < 0.1); round++)
            {
                var work = analysis.Plan(read, int.MaxValue, new Warnings());
                long start = Stopwatch.GetTimestamp();
                Wire.Bytes(work.Run(Compute.Current));
                (estimate, real) = (work.Cost.Seconds, Math.Min(real, Stopwatch.GetElapsedTime(start).TotalSeconds));
            }
            ratios.Add(real / estimate);
            Console.WriteLine(
                $"{name,-90}{1e3 * estimate,14:0.0}{1e3 * real,12:0.0}{ratios[^1],8:0.00}{(IsClose(ratios[^1]) ? "" : "  off")}");
        }
        Console.WriteLine($"{ratios.Count} workloads: the real time is {ratios.Min():0.00} to {ratios.Max():0.00} times the estimate.");
        return ratios.TrueForAll(IsClose);
    }

    private static bool IsClose(double ratio) => ratio is >= 1 / Factor and <= Factor;
}
