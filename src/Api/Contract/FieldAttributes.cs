namespace EstimationApi.Contract;

/// <summary>A number given for this list is read as the value of another field.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class NumberMeansAttribute(string field) : Attribute
{
    public string Field { get; } = field;
}
