namespace EstimationApi.Domain.Inputs;

/// <summary>A list of data, bounded by the limit on a request's values and not by the one on lists of options.</summary>
/// <remarks>A list that allows missing values is data without saying so.</remarks>
[AttributeUsage(AttributeTargets.Property)]
public sealed class DataAttribute : Attribute;
