using EstimationApi.Contract;
using EstimationApi.Domain.Inputs;
using EstimationApi.Hosting;

namespace EstimationApi.Input;

/// <summary>The size limits that every form of input shares.</summary>
internal static class Limits
{
    /// <summary>Sums and differences of larger numbers would overflow.</summary>
    public const double LargestNumber = 1e300;

    public static void CheckValues(this Settings settings, long count)
    {
        if (count > settings.MaxValues) throw TooLarge($"A request may hold at most {Prose.Count(settings.MaxValues, "value")}.");
    }

    public static RefusalException TooLarge(string message) => new(StatusCodes.Status413PayloadTooLarge, message);
}
