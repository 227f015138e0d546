using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Analyses.Adjusted;

/// <summary>A column that is 0 but for one run of rows, as a group's own columns are.</summary>
internal sealed record Strip(int Start, double[] Values)
{
    public int End => Start + Values.Length;

    /// <summary>Its values in the rows that it shares with another.</summary>
    public Span<double> Within(Strip other)
    {
        int start = Math.Max(Start, other.Start);
        int end = Math.Min(End, other.End);
        return start < end ? Values.AsSpan(start - Start, end - start) : [];
    }

    public double Dot(Strip other) => Vectors.Dot(Within(other), other.Within(this));

    /// <summary>Adds a multiple of a strip that lies within this one, or apart from it.</summary>
    public void Add(double times, Strip other)
    {
        var target = Within(other);
        var source = other.Within(this);
        for (int i = 0; i < target.Length; i++) target[i] += times * source[i];
    }
}

/// <summary>A column's coordinates in a basis, and what the basis leaves of it.</summary>
internal sealed record Projection(double[] Coordinates, Strip Rest)
{
    public double RestSquares { get; } = Rest.Dot(Rest);
}

/// <summary>The thin QR decomposition X = QR, built column by column so that a column can be turned down.</summary>
/// <remarks>
/// Gram-Schmidt, twice over, which leaves Q orthogonal to within rounding (Giraud, Langou and
/// Rozložník 2005).
/// </remarks>
internal sealed class OrthonormalBasis(int rows, Compute compute)
{
    private const int Passes = 2;

    // The columns of Q, and those of R down to its diagonal.
    private readonly List<Strip> directions = [];
    private readonly List<double[]> triangle = [];

    public int Count => directions.Count;

    public Projection Project(Strip column)
    {
        var rest = column with { Values = [.. column.Values] };
        var coordinates = new double[Count];
        for (int pass = 0; pass < Passes; pass++)
        {
            for (int j = 0; j < Count; j++)
            {
                compute.Checkpoint();
                double along = rest.Dot(directions[j]);
                rest.Add(-along, directions[j]);
                coordinates[j] += along;
            }
        }
        return new(coordinates, rest);
    }

    /// <param name="column">Any direction added since it was projected must lie in other rows.</param>
    public void Add(Projection column)
    {
        double length = Math.Sqrt(column.RestSquares);
        foreach (ref double value in column.Rest.Values.AsSpan()) value /= length;

        var ofTriangle = new double[Count + 1];
        column.Coordinates.CopyTo(ofTriangle, 0);
        ofTriangle[^1] = length;
        directions.Add(column.Rest);
        triangle.Add(ofTriangle);
    }

    /// <summary>The least-squares coefficient of each column, by back substitution.</summary>
    public double[] Coefficients(Projection outcome)
    {
        double[] coefficients = [.. outcome.Coordinates];
        for (int j = Count - 1; j >= 0; j--)
        {
            coefficients[j] /= triangle[j][j];
            for (int i = 0; i < j; i++) coefficients[i] -= triangle[j][i] * coefficients[j];
        }
        return coefficients;
    }

    /// <summary>The weights of the outcomes in a sum of multiples of the first coefficients: aᵀR⁻¹Qᵀ.</summary>
    public double[] WeightsOf(double[] multiples)
    {
        var inverseRow = new double[Count];
        var weights = new Strip(Start: 0, new double[rows]);
        for (int j = 0; j < Count; j++)
        {
            compute.Checkpoint();
            double target = j < multiples.Length ? multiples[j] : 0;
            double earlier = Vectors.Dot(inverseRow.AsSpan(0, j), triangle[j]);
            inverseRow[j] = (target - earlier) / triangle[j][j];
            weights.Add(inverseRow[j], directions[j]);
        }
        return weights.Values;
    }

    /// <summary>The squared length of each row of Q.</summary>
    public double[] Leverages()
    {
        var leverages = new double[rows];
        foreach (var (start, values) in directions)
        {
            for (int i = 0; i < values.Length; i++) leverages[start + i] += values[i] * values[i];
        }
        return leverages;
    }

    /// <summary>The sum of the squared entries of Qᵀ·diag(c)·Q.</summary>
    public double SquaresOfSandwich(double[] c)
    {
        var room = new double[rows];
        double squares = 0;
        for (int j = 0; j < Count; j++)
        {
            compute.Checkpoint();
            var (start, values) = directions[j];
            for (int i = 0; i < values.Length; i++) room[start + i] = c[start + i] * values[i];

            for (int other = 0; other <= j; other++)
            {
                if (directions[other].Within(directions[j]).IsEmpty) continue;
                double entry = Vectors.Dot(directions[other].Values, room.AsSpan(directions[other].Start));
                squares += (other == j ? 1 : 2) * entry * entry;
            }
            Array.Clear(room, start, values.Length);
        }
        return squares;
    }
}
