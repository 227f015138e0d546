using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace EstimationApi.Tests.Support;

/// <summary>Waits for something that must happen. The limit only ends a test that has already failed.</summary>
internal static class Eventually
{
    public static async Task Holds(Func<Task<bool>> condition, [CallerArgumentExpression(nameof(condition))] string claim = "")
    {
        var clock = Stopwatch.StartNew();
        while (!await condition())
        {
            Assert.True(clock.Elapsed < TimeSpan.FromMinutes(2), $"Never came to hold: {claim}");
            await Task.Delay(40);
        }
    }

    public static Task Holds(Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string claim = "") =>
        Holds(() => Task.FromResult(condition()), claim);
}
