using System.ComponentModel.DataAnnotations;
using System.Globalization;
using System.Reflection;
using EstimationApi.Contract;
using static System.FormattableString;

namespace EstimationApi.Hosting;

/// <summary>Reads the settings strictly: the framework's binder would pass over a misspelt ApiKeys and leave the service open.</summary>
internal static class SettingsReader
{
    /// <exception cref="SettingException">A setting is unknown or has a bad value.</exception>
    public static Settings Read(IConfiguration configuration)
    {
        var settings = new Settings();
        foreach (var given in configuration.GetSection("Estimation").GetChildren())
        {
            var known = typeof(Settings).GetProperties().Where(property => property.CanWrite).ToArray();
            var property = Array.Find(known, property => property.Name.Equals(given.Key, StringComparison.OrdinalIgnoreCase))
                ?? throw new SettingException(given.Path,
                    $"Unknown setting. {Choices.Advice(given.Key, known.Select(other => other.Name))}");
            property.SetValue(settings, ValueOf(given, property));
        }

        if (settings.ApiKeys.Any(key => key.AsSpan().ContainsAnyExceptInRange('!', '~')))
            throw new SettingException("Estimation:ApiKeys", "A key may hold only ASCII letters, digits and punctuation.");
        if (Array.Find(settings.AllowedOrigins, origin => !IsOrigin(origin)) is { } bad)
        {
            throw new SettingException("Estimation:AllowedOrigins",
                $"Expected * or an origin such as https://example.org, but found \"{bad}\".");
        }
        return settings;
    }

    private static object? ValueOf(IConfigurationSection given, PropertyInfo property) =>
        property.PropertyType == typeof(string[]) ? List(given)
        : property.PropertyType == typeof(string) ? string.IsNullOrWhiteSpace(given.Value) ? null : given.Value
        : Number(given, property.PropertyType, property.GetCustomAttribute<RangeAttribute>()!);

    /// <summary>A list may be given as numbered entries, or as one value with commas.</summary>
    private static string[] List(IConfigurationSection given)
    {
        string[] joined = string.IsNullOrEmpty(given.Value) ? [] : given.Value.Split(',');
        string[] entries = [.. joined.Concat(given.GetChildren().Select(entry => entry.Value ?? "")).Select(entry => entry.Trim())];
        return entries.Contains("") ? throw new SettingException(given.Path, "An entry is empty. Give a list of texts.") : entries;
    }

    private static object Number(IConfigurationSection given, Type type, RangeAttribute range)
    {
        double least = Convert.ToDouble(range.Minimum, CultureInfo.InvariantCulture);
        double most = Convert.ToDouble(range.Maximum, CultureInfo.InvariantCulture);
        bool whole = type == typeof(int);
        if (double.TryParse(given.Value, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            && (range.MinimumIsExclusive ? number > least : number >= least) && number <= most && (!whole || double.IsInteger(number)))
        {
            return Convert.ChangeType(number, type, CultureInfo.InvariantCulture);
        }
        string bounds = Invariant($"{(range.MinimumIsExclusive ? "above" : "of at least")} {least} and at most {most}");
        throw new SettingException(given.Path, $"Expected a {(whole ? "whole " : "")}number {bounds}, but found \"{given.Value}\".");
    }

    private static bool IsOrigin(string text) =>
        text == "*" || (Uri.TryCreate(text, UriKind.Absolute, out var uri) && uri.Scheme is "http" or "https"
            && text.Equals(uri.GetLeftPart(UriPartial.Authority), StringComparison.OrdinalIgnoreCase));
}
