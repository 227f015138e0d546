namespace EstimationApi.Tests.Support;

/// <summary>
/// A test that waits out real timeouts, or needs Linux's mounts or PostgreSQL. It runs when
/// TEST_FAULTS is set, as it is in CI.
/// </summary>
internal sealed class FaultFactAttribute : FactAttribute
{
    public FaultFactAttribute()
    {
        if (Environment.GetEnvironmentVariable("TEST_FAULTS") is null) Skip = "Set TEST_FAULTS to run it.";
    }
}
