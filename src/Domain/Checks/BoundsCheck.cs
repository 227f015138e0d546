using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Checks;

/// <summary>Whether the bounds from a formula make an interval at all.</summary>
internal static class BoundsCheck
{
    public static void Warn(IntervalEstimate estimate, string subject, Warnings warnings)
    {
        if (estimate.Lower is not null && estimate.Lower == estimate.Upper)
        {
            warnings.Add(WarningCode.Undefined,
                $"The interval of {subject} has no width, which understates the uncertainty.");
        }
        if (estimate.Estimate < estimate.Lower || estimate.Estimate > estimate.Upper)
        {
            warnings.Add(WarningCode.SmallSample,
                $"The interval of {subject} leaves out its own estimate, which is biased in a sample this small.");
        }
    }
}
