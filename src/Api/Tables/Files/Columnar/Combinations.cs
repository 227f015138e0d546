namespace EstimationApi.Tables;

/// <summary>Numbers the combinations of several columns' labels in one part of a file, as they come.</summary>
internal sealed class Combinations(LabelCursor[] columns, UnpackingRoom room) : IDisposable
{
    private readonly Crossing[] crossings = [.. columns.Skip(1).Select(_ => new Crossing(room))];
    private readonly int[] levels = new int[ColumnCursor.LongestStep];

    public int Count => crossings.Length == 0 ? columns[0].Labels.Count : crossings[^1].Pairs.Count;

    /// <summary>Gives each row of the step its combination.</summary>
    public void Advance(Span<int> combinations)
    {
        columns[0].Advance(combinations);
        for (int next = 1; next < columns.Length; next++)
        {
            var own = levels.AsSpan(0, combinations.Length);
            columns[next].Advance(own);
            int before = next == 1 ? columns[0].Labels.Count : crossings[next - 2].Pairs.Count;
            crossings[next - 1].Cross(combinations, before, own, columns[next].Labels.Count);
        }
    }

    /// <summary>Its labels as one text, which is the same in every part.</summary>
    public string KeyOf(int combination)
    {
        var labels = new string[columns.Length];
        for (int column = columns.Length - 1; column > 0; column--)
        {
            (combination, int level) = crossings[column - 1].Pairs[combination];
            labels[column] = columns[column].Labels[level];
        }
        labels[0] = columns[0].Labels[combination];
        return string.Concat(labels.Select(label => $"{label.Length}:{label}"));
    }

    public void Dispose()
    {
        foreach (var crossing in crossings) crossing.Dispose();
    }

    private sealed class Crossing(UnpackingRoom room) : IDisposable
    {
        private const int Unknown = -1;

        // Each pair's number, in a row for each left level.
        private readonly Scratch<int> table = new(room);
        private int height, width;

        public List<(int Left, int Right)> Pairs { get; } = [];

        /// <summary>Replaces each left level with the number of its pair.</summary>
        public void Cross(Span<int> left, int leftLevels, ReadOnlySpan<int> right, int rightLevels)
        {
            if (leftLevels > height || rightLevels > width) Resize(leftLevels, rightLevels);
            var (numbers, stride) = (table.Items, width);
            for (int i = 0; i < left.Length; i++)
            {
                ref int number = ref numbers[left[i] * stride + right[i]];
                if (number == Unknown)
                {
                    number = Pairs.Count;
                    Pairs.Add((left[i], right[i]));
                }
                left[i] = number;
            }
        }

        public void Dispose() => table.Dispose();

        private void Resize(int leftLevels, int rightLevels)
        {
            height = leftLevels > height ? Math.Max(leftLevels, 2 * height) : height;
            width = rightLevels > width ? Math.Max(rightLevels, 2 * width) : width;
            room.Unpack((long)sizeof(int) * height * width);
            table.Grow(height * width).AsSpan().Fill(Unknown);
            foreach (var (number, (left, right)) in Pairs.Index()) table.Items[left * width + right] = number;
        }
    }
}
