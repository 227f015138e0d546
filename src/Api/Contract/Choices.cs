using System.Collections.Concurrent;
using System.Reflection;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Contract;

/// <summary>Reads the name of a choice, and helps with one that is misspelt.</summary>
internal static class Choices
{
    private static readonly ConcurrentDictionary<Type, Dictionary<string, object>> Known = new();

    /// <summary>The enum value with this name or alias, in any letter case; null if there is none.</summary>
    public static object? Find(Type choices, string name) => Known.GetOrAdd(choices, Index).GetValueOrDefault(Plain(name));

    /// <summary>"Did you mean paired? Use x, y or paired."</summary>
    public static string Advice(string given, IEnumerable<string> valid)
    {
        string[] names = [.. valid];
        string typed = Plain(given);
        string? nearest = names.MinBy(name => Distance(typed, Plain(name)));
        bool isClose = nearest is not null && Distance(typed, Plain(nearest)) <= Math.Max(1, typed.Length / 3);
        return $"{(isClose ? $"Did you mean {nearest}? " : "")}Use {Names.Either(names)}.";
    }

    private static Dictionary<string, object> Index(Type choices) =>
        choices.GetFields(BindingFlags.Public | BindingFlags.Static)
            .SelectMany(choice => (choice.GetCustomAttribute<AliasAttribute>()?.Names ?? []).Append(choice.Name)
                .Select(name => (Name: Plain(name), Value: choice.GetValue(null)!)))
            .Distinct()
            .ToDictionary(choice => choice.Name, choice => choice.Value);

    private static string Plain(string name) =>
        string.Concat(name.Take(60).Where(letter => letter is not ('_' or '-' or ' '))).ToUpperInvariant();

    // Levenshtein's distance.
    private static int Distance(string a, string b)
    {
        int[] row = [.. Enumerable.Range(0, b.Length + 1)];
        foreach (char letter in a)
        {
            int diagonal = row[0]++;
            for (int j = 1; j <= b.Length; j++)
            {
                int byInsertingOrDeleting = Math.Min(row[j], row[j - 1]) + 1;
                int byReplacing = diagonal + (letter == b[j - 1] ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.Min(byInsertingOrDeleting, byReplacing);
            }
        }
        return row[^1];
    }
}
