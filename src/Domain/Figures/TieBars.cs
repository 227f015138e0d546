using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Figures;

/// <summary>On a scale of few values, such as a rating, a crowded swarm is only thin rows. A bar behind each row gives it weight.</summary>
internal static class TieBars
{
    private const int MostLevels = 25;
    private const double LeastGap = 9, Thickness = 11;

    /// <summary>A layer for each swarm, with bars in exact proportion to the counts; none unless every group has few values.</summary>
    /// <param name="diameter">Of one point's place, in units of the group axis.</param>
    public static IEnumerable<Layer> Behind(
        Layer[] swarms, IReadOnlyList<Group> groups, Axis axis, int length, double diameter, double shift)
    {
        var levels = groups.Select(group => Levels(group.Sample.Sorted).Take(MostLevels + 1).ToArray()).ToArray();
        double[] places = [.. levels.SelectMany(own => own).Select(level => axis.Share(level.Value) * length).Distinct().Order()];
        double gap = places.Zip(places.Skip(1), (below, above) => above - below).Append(length).Min();
        if (places.Length > MostLevels || !(gap >= LeastGap)) return [];

        double half = Math.Min(Thickness, 0.75 * gap) / 2 / length;
        return swarms.Select((swarm, index) =>
        {
            var own = Array.FindAll(levels[index], level => axis.Holds(level.Value));
            double each = diameter * swarm.Count() / groups[index].Sample.Count;
            double[] Side(int sign) => Array.ConvertAll(own, level => Math.Round(index + shift + sign * each * level.Count / 2, 4));
            double[] Edge(int sign) => Array.ConvertAll(own, level => axis.At(axis.Share(level.Value) + sign * half));
            return Draw.Boxes(Role.Density, Side(-1), Edge(-1), Side(1), Edge(1), swarm.Color, 0.4) with { Name = swarm.Name };
        });
    }

    public static bool Made(Layer layer) => layer is { Mark: Mark.Boxes, Role: Role.Density };

    private static IEnumerable<(double Value, int Count)> Levels(double[] ascending)
    {
        for (int start = 0, end; start < ascending.Length; start = end)
        {
            end = ascending.AsSpan(start).IndexOfAnyExcept(ascending[start]) is >= 0 and var run ? start + run : ascending.Length;
            yield return (ascending[start], end - start);
        }
    }
}
