namespace EstimationApi.Domain.Inputs;

/// <summary>Marks a list in a request whose items may be null. A missing number is read as NaN.</summary>
[AttributeUsage(AttributeTargets.Property)]
public sealed class AllowsMissingAttribute : Attribute;
