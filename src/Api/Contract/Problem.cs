using System.Text.Json.Serialization;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;
using Microsoft.AspNetCore.WebUtilities;

namespace EstimationApi.Contract;

/// <summary>Why a request was not answered (RFC 9457).</summary>
internal sealed record Problem
{
    public const string MediaType = "application/problem+json";

    /// <summary>Always about:blank: the status says what kind of problem it is.</summary>
    public string Type { get; init; } = "about:blank";

    /// <summary>The status in words.</summary>
    public required string Title { get; init; }

    /// <summary>The HTTP status.</summary>
    public required int Status { get; init; }

    /// <summary>What is wrong, and what to do about it.</summary>
    public required string Detail { get; init; }

    /// <summary>For a 400, the messages for each place in the request, such as x[3] or groups[1].values.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Dictionary<string, string[]>? Errors { get; init; }

    /// <summary>For a table that was refused, the cells in question and the queries to try.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Doubt[]? Doubts { get; init; }

    /// <summary>Finds this request in the service's logs and traces.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? TraceId { get; init; }

    public static Problem Of(int status, string detail) =>
        new() { Status = status, Title = ReasonPhrases.GetReasonPhrase(status), Detail = detail };

    public static Problem From(Exception exception) => exception switch
    {
        InputException input => Listing(input),
        TooManyToRepeatException => Of(StatusCodes.Status422UnprocessableEntity, exception.Message),
        RefusalException refusal => Of(refusal.Status, refusal.Message),
        BadHttpRequestException bad =>
            Of(bad.StatusCode, "The request's body could not be received. Send it again."),
        _ when exception.GetBaseException() is OutOfMemoryException =>
            Of(503, "The service ran short of memory. Try again shortly, or send less data."),
        _ => Of(500, "The service failed. Its log has the cause, under this traceId."),
    };

    private static Problem Listing(InputException input)
    {
        var sentences = input.Errors.Select(error => $"{error.Place}: {error.Message}");
        var byPlace = input.Errors
            .GroupBy(error => error.Place, error => error.Message)
            .ToDictionary(place => place.Key, place => place.ToArray());
        Doubt[]? doubts = input is DoubtException doubted ? [.. doubted.Doubts] : null;
        return Of(400, string.Join(" ", sentences)) with { Errors = byPlace, Doubts = doubts };
    }
}

/// <summary>A well-formed request that is too large, too costly, or ill-timed.</summary>
internal sealed class RefusalException(int status, string message, TimeSpan? retryAfter = null)
    : Exception(message)
{
    public int Status { get; } = status;

    public TimeSpan? RetryAfter { get; } = retryAfter;

    public static RefusalException Busy(string message, TimeSpan? retryAfter = null) =>
        new(StatusCodes.Status503ServiceUnavailable, message, retryAfter);
}
