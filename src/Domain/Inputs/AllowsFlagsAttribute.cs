namespace EstimationApi.Domain.Inputs;

/// <summary>Marks a list of numbers in a request whose items may be true and false, for 1 and 0.</summary>
[AttributeUsage(AttributeTargets.Property)]
public sealed class AllowsFlagsAttribute : Attribute;
