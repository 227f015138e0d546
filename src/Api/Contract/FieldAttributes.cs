namespace EstimationApi.Contract;

/// <summary>A number given for this list is read as the value of another field.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class NumberMeansAttribute(string field) : Attribute
{
    public string Field { get; } = field;
}

/// <summary>A list of data, bounded by the limit on a request's values and not by the one on lists of options.</summary>
/// <remarks>A list that allows missing values is data without saying so.</remarks>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class DataAttribute : Attribute;
