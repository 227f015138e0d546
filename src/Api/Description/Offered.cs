using System.Reflection;
using EstimationApi.Contract;
using EstimationApi.Domain.Reporting;
using EstimationApi.Input;

namespace EstimationApi.Description;

/// <summary>What the description offers for a field.</summary>
internal static class Offered
{
    /// <summary>The names that a field whose type is an enum may be given.</summary>
    public static IEnumerable<string> ChoicesOf(PropertyInfo field, Type? request = null)
    {
        var all = Names.Offered(Nullable.GetUnderlyingType(field.PropertyType) ?? field.PropertyType);
        if (!RequestField.Of(request ?? field.ReflectedType!).ContainsKey("plannedN"))
            all = all.Where(name => name != Names.Of(IntervalKind.Sequential));
        if (field.GetCustomAttribute<TakesAttribute>() is not { } limit) return all;
        return all.Where(name => limit.Takes(Enum.Parse<IntervalKind>(name, ignoreCase: true)));
    }
}
