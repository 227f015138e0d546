using System.ComponentModel.DataAnnotations;
using System.Globalization;
using System.Reflection;
using EstimationApi.Contract;

namespace EstimationApi.Hosting;

/// <summary>
/// Reads the settings strictly: the framework's binder would pass over a misspelt ApiKeys and leave
/// the service open.
/// </summary>
internal static class SettingsReader
{
    private static readonly Dictionary<string, PropertyInfo> Known = typeof(Settings)
        .GetProperties()
        .Where(property => property.CanWrite)
        .ToDictionary(property => property.Name, StringComparer.OrdinalIgnoreCase);

    /// <exception cref="SettingException">A setting is unknown or has a bad value.</exception>
    public static Settings Read(IConfiguration configuration)
    {
        var settings = new Settings();
        foreach (var given in configuration.GetSection("Estimation").GetChildren())
        {
            if (!Known.TryGetValue(given.Key, out var property))
            {
                string advice = Choices.Advice(given.Key, Known.Keys);
                throw new SettingException(given.Path, $"Unknown setting. {advice}");
            }
            property.SetValue(settings, ValueOf(given, property));
        }

        foreach (string key in settings.ApiKeys) CheckKey(key);
        foreach (string origin in settings.AllowedOrigins) CheckOrigin(origin);
        return settings;
    }

    private static object? ValueOf(IConfigurationSection given, PropertyInfo property)
    {
        var type = property.PropertyType;
        if (type == typeof(string[])) return List(given);
        if (type == typeof(string)) return string.IsNullOrWhiteSpace(given.Value) ? null : given.Value;
        return Number(given, type, property.GetCustomAttribute<RangeAttribute>()!);
    }

    /// <summary>A list may be given as numbered entries, or as one value with commas.</summary>
    private static string[] List(IConfigurationSection given)
    {
        string[] joined = string.IsNullOrEmpty(given.Value) ? [] : given.Value.Split(',');
        var numbered = given.GetChildren().Select(entry => entry.Value ?? "");
        string[] entries = [.. joined.Concat(numbered).Select(entry => entry.Trim())];
        if (entries.Contains(""))
            throw new SettingException(given.Path, "An entry is empty. Give a list of texts.");
        return entries;
    }

    private static object Number(IConfigurationSection given, Type type, RangeAttribute range)
    {
        var culture = CultureInfo.InvariantCulture;
        var allowed = AllowedNumbers.Of(range);
        bool mustBeWhole = type == typeof(int);

        bool isNumber = double.TryParse(given.Value, NumberStyles.Float, culture, out double number);
        bool fitsType = !mustBeWhole || double.IsInteger(number);
        if (isNumber && fitsType && allowed.Holds(number)) return Convert.ChangeType(number, type, culture);

        string kind = mustBeWhole ? "a whole number" : "a number";
        throw new SettingException(given.Path, $"Expected {kind} {allowed}, but found \"{given.Value}\".");
    }

    private static void CheckKey(string key)
    {
        if (!key.AsSpan().ContainsAnyExceptInRange('!', '~')) return;
        throw new SettingException(
            "Estimation:ApiKeys", "A key may hold only ASCII letters, digits and punctuation.");
    }

    private static void CheckOrigin(string origin)
    {
        if (origin == "*" || IsSchemeAndHost(origin)) return;
        throw new SettingException(
            "Estimation:AllowedOrigins",
            $"Expected * or an origin such as https://example.org, but found \"{origin}\".");
    }

    private static bool IsSchemeAndHost(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var uri)
        && uri.Scheme is "http" or "https"
        && text.Equals(uri.GetLeftPart(UriPartial.Authority), StringComparison.OrdinalIgnoreCase);
}
