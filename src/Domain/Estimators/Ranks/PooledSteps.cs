namespace EstimationApi.Domain.Estimators;

/// <summary>How many of x and of y are not above some value.</summary>
internal readonly record struct Step(int X, int Y);

/// <summary>
/// Two empirical distribution functions as one staircase: a step at each distinct value of the
/// pooled data.
/// </summary>
internal static class PooledSteps
{
    /// <summary>Of two sorted samples.</summary>
    public static Step[] Of(double[] x, double[] y)
    {
        var steps = new List<Step>(x.Length + y.Length);
        int i = 0;
        int j = 0;
        while (i < x.Length || j < y.Length)
        {
            bool isNextFromX = j == y.Length || (i < x.Length && x[i] < y[j]);
            double value = isNextFromX ? x[i] : y[j];
            while (i < x.Length && x[i] == value) i++;
            while (j < y.Length && y[j] == value) j++;
            steps.Add(new(i, j));
        }
        return [.. steps];
    }

    public static Step[] Swapped(Step[] steps) =>
        Array.ConvertAll(steps, step => new Step(X: step.Y, Y: step.X));

    /// <summary>The step at which each sorted value of x enters.</summary>
    public static int[] Entries(Step[] steps)
    {
        var entries = new int[steps[^1].X];
        int entered = 0;
        for (int step = 0; step < steps.Length; step++)
        {
            while (entered < steps[step].X) entries[entered++] = step;
        }
        return entries;
    }
}
