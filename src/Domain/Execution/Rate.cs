namespace EstimationApi.Domain.Execution;

/// <summary>The measured time of a loop, in nanoseconds: to start it, and for each item.</summary>
internal readonly record struct Rate(double Fixed, double Each)
{
    public double Nanoseconds(double items) => Fixed + Each * items;
}
