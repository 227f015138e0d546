using EstimationApi.Domain.Reporting;
using EstimationApi.Hosting;
using Microsoft.Extensions.Primitives;

namespace EstimationApi.Input;

/// <summary>Query parameters by name, in any letter case. An empty one is an absent one, as forms send it.</summary>
internal sealed class Query(Dictionary<string, StringValues> parameters)
{
    public IEnumerable<string> Names => parameters.Keys;

    public string? this[string name] => Values(name) switch
    {
        [] => null,
        [var only] => only,
        _ => throw new InputException(name, "Given twice. Give it once."),
    };

    /// <summary>The same query with one more parameter.</summary>
    public Query With(string name, string value) => new(new(parameters, parameters.Comparer) { [name] = value });

    /// <summary>Whether it is there at all, even empty.</summary>
    public bool Has(string name) => parameters.ContainsKey(name);

    public string[] Values(string name) => [.. parameters.GetValueOrDefault(name).OfType<string>().Where(value => value != "")];

    /// <summary>A list that is comma-separated, repeated or both.</summary>
    /// <param name="isWhole">Whether a value is one item, in spite of its commas.</param>
    public string[] List(string name, Func<string, bool>? isWhole = null) =>
    [
        .. Values(name).SelectMany(value =>
            isWhole?.Invoke(value) == true
                ? [value]
                : value.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)),
    ];

    /// <summary>As the other, within the limit on a list's length.</summary>
    public string[] List(string name, Settings settings, Func<string, bool>? isWhole = null)
    {
        int most = settings.MaxListLength;
        string[] items = Values(name).Length > most ? Values(name) : List(name, isWhole);
        InputException.ThrowIf(items.Length > most, name,
            $"Too long: it may have at most {Prose.Count(most, "item")}.");
        return items;
    }

    /// <summary>Null if it was not given. A bare ?name must not pass for an absent one.</summary>
    public bool? Flag(string name)
    {
        if (!Has(name)) return null;
        if (bool.TryParse(this[name], out bool flag)) return flag;
        throw new InputException(name, "Expected true or false.");
    }

    /// <summary>Refuses each of these parameters that was given.</summary>
    public void Refuse(string reason, params string[] names) =>
        InputException.ThrowIfAny(names.Where(name => Values(name).Length > 0).Select(name => new InputError(name, reason)));
}
