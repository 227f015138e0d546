using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Inputs;

public static class Probabilities
{
    public static double[] Deciles => [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9];

    /// <summary>At least one probability, each strictly between 0 and <paramref name="below"/>.</summary>
    internal static double[] Checked(double[] probabilities, string place, double below = 1)
    {
        InputException.ThrowIf(
            probabilities.Length == 0, place, "Give at least one probability, or leave the field out.");
        var outside = probabilities.Index().Where(p => !(p.Item > 0 && p.Item < below));
        InputException.ThrowIfAny(outside.Take(InputException.MostListed).Select(p => new InputError(
            $"{place}[{p.Index}]", $"Must lie strictly between 0 and {below}, but is {p.Item}.")));
        return probabilities;
    }
}
