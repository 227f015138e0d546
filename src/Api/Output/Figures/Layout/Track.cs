namespace EstimationApi.Output.Figures.Layout;

/// <summary>
/// A row or column of a grid: the length of its panels, and the room for text on either side.
/// </summary>
internal readonly record struct Track(float Before, float Length, float After)
{
    public float Total => Before + Length + After;

    /// <summary>Wide enough for each of these.</summary>
    public static Track Holding(IEnumerable<Track> needs) => needs.Aggregate((one, other) => new(
        Math.Max(one.Before, other.Before),
        Math.Max(one.Length, other.Length),
        Math.Max(one.After, other.After)));

    /// <summary>
    /// Where each track's panels start and end, once they are stretched to fill from one place to
    /// another.
    /// </summary>
    public static (float Start, float End)[] Spread(IReadOnlyList<Track> tracks, float from, float to)
    {
        float margins = tracks.Sum(track => track.Before + track.After);
        float stretch = (to - from - margins) / tracks.Sum(track => track.Length);
        var places = new (float Start, float End)[tracks.Count];
        foreach (var (index, track) in tracks.Index())
        {
            float start = from + track.Before;
            places[index] = (start, start + track.Length * stretch);
            from = places[index].End + track.After;
        }
        return places;
    }

    /// <summary>
    /// The greatest factor at which a total that grows with it is within the room; 0 if none is.
    /// </summary>
    public static float GreatestFactor(Func<float, float> totalAt, float room)
    {
        const float Greatest = 64;
        const int Halvings = 22;
        float fits = 0;
        float tooGreat = Greatest;
        for (int step = 0; step < Halvings; step++)
        {
            float middle = (fits + tooGreat) / 2;
            if (totalAt(middle) <= room) fits = middle;
            else tooGreat = middle;
        }
        return fits;
    }
}
