using System.Text.Json.Serialization;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.Adjusted;

/// <summary>Something known of every participant that the treatment cannot have changed, such as a baseline.</summary>
public sealed record CovariateInput
{
    /// <summary>The covariate's name, unique in the request. Left out, it is "covariate 1" and so on.</summary>
    public string? Name { get; init; }

    /// <summary>Its value for each outcome of x, in the same order; a null is filled with the mean.</summary>
    [AllowsMissing, JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double[]? X { get; init; }

    /// <summary>Its value for each outcome of y.</summary>
    [AllowsMissing, JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double[]? Y { get; init; }

    /// <summary>In place of x and y: one list for each group, in the order of the groups and of their outcomes.</summary>
    [AllowsMissing, JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double[][]? Values { get; init; }

    /// <summary>Its values in each group.</summary>
    /// <param name="isPair">Whether the request has x and y, and not groups.</param>
    internal RawValues[] ByGroup(string place, string[] groups, bool isPair)
    {
        if (isPair && Values is null)
        {
            RawValues Required(double[]? values, string field) =>
                new(values ?? throw new InputException($"{place}.{field}", "This field is required."), $"{place}.{field}");
            return [Required(X, "x"), Required(Y, "y")];
        }

        string wanted = $"Give one list for each group ({Names.Some(groups, most: 12)}), in that order.";
        if (Values is null) throw new InputException($"{place}.values", $"This field is required with groups. {wanted}");
        InputException.ThrowIf((X ?? Y) is not null, $"{place}.values", "Give values, or x and y, but not both.");
        InputException.ThrowIf(Values.Length != groups.Length, $"{place}.values",
            $"Has {Prose.Count(Values.Length, "list")} for {groups.Length} groups. {wanted}");
        return [.. Values.Select((values, group) => new RawValues(values, $"{place}.values[{group}]"))];
    }
}
