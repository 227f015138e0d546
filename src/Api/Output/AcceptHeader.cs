using Microsoft.Net.Http.Headers;

namespace EstimationApi.Output;

/// <summary>
/// Picks a format by the Accept header. A format has the weight of the most specific range that
/// covers it, so "text/csv;q=0, */*" rules CSV out.
/// </summary>
internal static class AcceptHeader
{
    /// <returns>Null if the header rules out every format. Among equals, the first.</returns>
    public static OutputFormat? Pick(HttpRequest request, OutputFormat[] offered)
    {
        if (!MediaTypeHeaderValue.TryParseList(request.Headers.Accept, out var ranges))
            return offered[0];

        return offered
            .Select(format => MatchOf(format, ranges))
            .OfType<Match>()
            .Where(match => match.Weight > 0)
            .OrderByDescending(match => match.Weight)
            .ThenBy(match => match.Range.MatchesAllSubTypes)
            .ThenBy(match => match.Position)
            .FirstOrDefault()?.Format;
    }

    private static Match? MatchOf(OutputFormat format, IList<MediaTypeHeaderValue> ranges)
    {
        var type = new MediaTypeHeaderValue(format.MediaType);
        return ranges
            .Select((range, position) => new Match(format, range, position))
            .Where(match => Covers(match.Range, type))
            .OrderBy(match => match.Range.MatchesAllTypes)
            .ThenBy(match => match.Range.MatchesAllSubTypes)
            .ThenBy(match => match.Range.MatchesAllSubTypesWithoutSuffix)
            .ThenBy(match => !match.Range.MediaType.Equals(type.MediaType, StringComparison.OrdinalIgnoreCase))
            .FirstOrDefault();
    }

    // Parameters such as charset choose nothing here. application/json covers every +json type too.
    private static bool Covers(MediaTypeHeaderValue range, MediaTypeHeaderValue type) =>
        type.IsSubsetOf(new MediaTypeHeaderValue(range.MediaType));

    private sealed record Match(OutputFormat Format, MediaTypeHeaderValue Range, int Position)
    {
        public double Weight => Range.Quality ?? 1;
    }
}
