using EstimationApi.Contract;
using EstimationApi.Domain.Reporting;
using EstimationApi.Hosting;

namespace EstimationApi.Input;

/// <summary>The size limits that every form of input shares.</summary>
internal static class Limits
{
    /// <summary>Sums and differences of larger numbers would overflow.</summary>
    public const double LargestNumber = 1e300;

    // A table also holds labels, and columns that are not used.
    private const long CellsPerValue = 4;

    public static long MostCells(this Settings settings) => CellsPerValue * settings.MaxValues;

    public static void CheckCells(this Settings settings, long count)
    {
        if (count <= settings.MostCells()) return;
        throw TooLarge(
            $"A table may span at most {Prose.Count(settings.MostCells(), "cell")}, " +
            $"and give at most {Prose.Count(settings.MaxValues, "value")}.");
    }

    /// <summary>What a record of data, such as a cluster, counts as besides its values: its name takes memory.</summary>
    public const int ValuesPerRecord = 4;

    public static void CheckValues(this Settings settings, long count)
    {
        if (count > settings.MaxValues) throw TooLarge($"A request may hold at most {Prose.Count(settings.MaxValues, "value")}.");
    }

    public static RefusalException TooLarge(string message) => new(StatusCodes.Status413PayloadTooLarge, message);
}
