using System.Reflection;

namespace EstimationApi.Domain.Reporting;

/// <summary>Other names that a request may use for a choice.</summary>
[AttributeUsage(AttributeTargets.Field)]
public sealed class AliasAttribute(params string[] names) : Attribute
{
    public IReadOnlyList<string> Names { get; } = names;
}

/// <summary>A choice that is accepted, but not offered in the API description.</summary>
[AttributeUsage(AttributeTargets.Field)]
internal sealed class UnlistedAttribute : Attribute;

/// <summary>Fields and choices as callers spell them.</summary>
public static class Names
{
    public static string Of(Enum choice) => CamelCase(choice.ToString());

    public static string CamelCase(string name) => char.ToLowerInvariant(name[0]) + name[1..];

    public static IEnumerable<string> Offered(Type choices) =>
        choices.GetFields(BindingFlags.Public | BindingFlags.Static)
            .Where(choice => !choice.IsDefined(typeof(UnlistedAttribute)))
            .Select(choice => CamelCase(choice.Name));

    /// <summary>The names of a list's items, which must differ. One left out is "group 2", by its place.</summary>
    /// <param name="list">The list's place in the request.</param>
    /// <param name="noun">What an item is.</param>
    internal static string[] OfItems(IReadOnlyList<string?> given, string list, string noun)
    {
        string[] names = [.. given.Select((name, i) => string.IsNullOrWhiteSpace(name) ? $"{noun} {i + 1}" : name)];
        var seen = new HashSet<string>();
        var repeats = Enumerable.Range(0, names.Length).Where(i => !seen.Add(names[i]));
        InputException.ThrowIfAny(repeats.Take(InputException.MostListed).Select(i => new InputError(
            $"{list}[{i}].name", $"\"{names[i]}\" already names an earlier {noun}. Give each its own name.")));
        return names;
    }

    /// <summary>"a, b or c".</summary>
    public static string Either(IEnumerable<string> names) => Join(names, "or");

    /// <summary>"a, b and c".</summary>
    public static string All(IEnumerable<string> names) => Join(names, "and");

    /// <summary>"a, b, c and 4 more".</summary>
    public static string Some(IReadOnlyList<string> names, int most = 3) =>
        All(names.Count > most ? [.. names.Take(most), $"{names.Count - most} more"] : names);

    private static string Join(IEnumerable<string> names, string conjunction)
    {
        string[] all = [.. names];
        return all.Length < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} {conjunction} {all[^1]}";
    }
}
