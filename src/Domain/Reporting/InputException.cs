namespace EstimationApi.Domain.Reporting;

/// <param name="Place">Where in the request, as the caller would write it: <c>groups[1].values</c>.</param>
/// <param name="Message">What is wrong, and what would be right.</param>
public sealed record InputError(string Place, string Message);

/// <summary>A request that cannot be answered as it stands.</summary>
public class InputException(IReadOnlyList<InputError> errors) : Exception(errors[0].Message)
{
    /// <summary>How many faults of one list are reported.</summary>
    internal const int MostListed = 20;

    public InputException(string place, string message) : this([new InputError(place, message)])
    {
    }

    public IReadOnlyList<InputError> Errors { get; } = errors;

    /// <summary>For errors at a place that another field filled in. It is itself if there are none.</summary>
    public InputException MovedFrom(string place, string to) => Errors.Any(error => error.Place == place)
        ? new([.. Errors.Select(error => error.Place == place ? error with { Place = to } : error)])
        : this;

    public static void ThrowIf(bool wrong, string place, string message)
    {
        if (wrong) throw new InputException(place, message);
    }

    public static void ThrowIfAny(IEnumerable<InputError> errors)
    {
        InputError[] all = [.. errors];
        if (all.Length > 0) throw new InputException(all);
    }
}
