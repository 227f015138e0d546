namespace EstimationApi.Domain.Inputs;

/// <summary>The words that say by themselves whether an event happened.</summary>
public static class YesOrNo
{
    private static readonly string[] Yes = ["1", "true", "yes", "y"];
    private static readonly string[] No = ["0", "false", "no", "n"];

    public static bool IsYes(string outcome) => Yes.Contains(outcome, StringComparer.OrdinalIgnoreCase);

    public static bool IsNo(string outcome) => No.Contains(outcome, StringComparer.OrdinalIgnoreCase);
}
