namespace EstimationApi.Tests.Support;

/// <summary>
/// A test that waits out real timeouts, or needs Linux's mounts or PostgreSQL. It runs when
/// TEST_FAULTS is set, as it is in CI.
/// </summary>
internal sealed class FaultFactAttribute : FactAttribute
{
    /// <param name="mounts">It uses a <see cref="SmallDisk"/>.</param>
    public FaultFactAttribute(bool mounts = false)
    {
        Mounts = mounts;
        if (Environment.GetEnvironmentVariable("TEST_FAULTS") is null)
            Skip = "Set TEST_FAULTS to run it.";
        else if (mounts && !SmallDisk.IsAllowed())
            Skip = "This machine does not allow a mount namespace.";
    }

    public bool Mounts { get; }
}
