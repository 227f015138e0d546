using System.Collections.Concurrent;
using System.ComponentModel.DataAnnotations;
using System.Reflection;
using System.Runtime.CompilerServices;
using EstimationApi.Contract;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Input;

/// <summary>What a request type declares about one of its fields.</summary>
internal sealed class RequestField(PropertyInfo property)
{
    private static readonly ConcurrentDictionary<Type, Dictionary<string, RequestField>> Known = new();

    public PropertyInfo Property => property;

    public string Name { get; } = Names.CamelCase(property.Name);

    public Type Type { get; } = Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType;

    public bool IsRequired { get; } = property.IsDefined(typeof(RequiredMemberAttribute));

    public bool AllowsMissing { get; } = property.IsDefined(typeof(AllowsMissingAttribute));

    // A list of fixed length is an option, though it may hold a null.
    public bool AllowsFlags { get; } = property.IsDefined(typeof(AllowsFlagsAttribute));

    public bool IsData { get; } = property.IsDefined(typeof(DataAttribute))
        || (property.IsDefined(typeof(AllowsMissingAttribute)) && !property.IsDefined(typeof(LengthAttribute)));

    public RangeAttribute? Range { get; } = property.GetCustomAttribute<RangeAttribute>();

    /// <summary>Of a list with a limit of its own.</summary>
    public int? MaxLength { get; } = property.GetCustomAttribute<MaxLengthAttribute>()?.Length;

    public string? NumberMeans { get; } = property.GetCustomAttribute<NumberMeansAttribute>()?.Field;

    /// <summary>A type's fields by name, in any letter case.</summary>
    public static IReadOnlyDictionary<string, RequestField> Of(Type type) =>
        Known.GetOrAdd(type, _ => type.GetProperties()
            .Where(property => property.CanWrite && OmitsAttribute.IsOffered(type, property))
            .Select(property => new RequestField(property))
            .ToDictionary(field => field.Name, StringComparer.OrdinalIgnoreCase));

    /// <summary>The field that a name means. effect and effects each stand for the other, where a request has only one.</summary>
    public static RequestField? Named(Type type, string name)
    {
        var fields = Of(type);
        return fields.GetValueOrDefault(name) ?? name.ToLowerInvariant() switch
        {
            "effect" => fields.GetValueOrDefault("effects"),
            "effects" => fields.GetValueOrDefault("effect"),
            _ => null,
        };
    }

    public object? Get(object request) => property.GetValue(request);

    public void Set(object request, object value) => property.SetValue(request, value);
}
