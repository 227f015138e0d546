using System.Reflection;
using System.Text.Json.Serialization.Metadata;

namespace EstimationApi.Contract;

/// <summary>Options that belong together. A route has every set that its request inherits, but for those that it omits.</summary>
[Flags]
internal enum OptionSets
{
    Figure = 1,
    Resampling = 2,
    Statistic = 4,
    Reference = 8,
    Margin = 16,
    Variance = 32,
    Standardising = 64,
    Permutation = 128,
    Comparisons = 256,
    AllPairs = 512,
    Simultaneous = 1024,
    Factorial = 2048,
    Sequential = 4096,

    /// <summary>The choice of which groups to compare.</summary>
    Groups = Comparisons | AllPairs | Factorial,

    /// <summary>What only a route with several comparisons takes.</summary>
    ManyComparisons = Groups | Simultaneous,

    /// <summary>What only the named effect sizes of raw values take.</summary>
    EffectSizes = Variance | Standardising | Permutation | Sequential,
}

/// <summary>The set that an option belongs to. On a record, the set of all the options that it declares.</summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Class, Inherited = false)]
internal sealed class PartOfAttribute(OptionSets set) : Attribute
{
    public OptionSets Set => set;
}

/// <summary>The inherited options that a request does not offer. They are neither read nor described.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class OmitsAttribute(OptionSets sets) : Attribute
{
    public OptionSets Sets => sets;

    public static bool IsOffered(Type request, MemberInfo option)
    {
        var partOf = option.GetCustomAttribute<PartOfAttribute>() ?? option.DeclaringType!.GetCustomAttribute<PartOfAttribute>();
        return (request.GetCustomAttribute<OmitsAttribute>()?.Sets & partOf?.Set) is null or 0;
    }

    /// <summary>Keeps the omitted options out of a request's JSON and its schema.</summary>
    public static void DropOmitted(JsonTypeInfo request)
    {
        bool IsOmitted(JsonPropertyInfo field) => field.AttributeProvider is MemberInfo option && !IsOffered(request.Type, option);
        foreach (var omitted in request.Properties.Where(IsOmitted).ToArray()) request.Properties.Remove(omitted);
    }
}
