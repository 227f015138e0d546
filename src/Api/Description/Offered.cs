using System.Reflection;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Description;

/// <summary>What the description offers for a field.</summary>
internal static class Offered
{
    /// <summary>The names that a field whose type is an enum may be given.</summary>
    public static IEnumerable<string> ChoicesOf(PropertyInfo field) =>
        Names.Offered(Nullable.GetUnderlyingType(field.PropertyType) ?? field.PropertyType);
}
