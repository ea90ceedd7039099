namespace CstGrid.Core.Parameters;

/// <summary>The two parameters that end a run. A solver declares them, and <see cref="Solving.RunMonitor"/> enforces them.</summary>
public static class Budget
{
    public static Parameter TimeLimit { get; } =
        new(
            "time-limit",
            ParameterKind.Duration,
            null,
            0.001m,
            30 * 86400,
            "Stop after this long. Given alone, it lifts the default iteration budget."
        );

    /// <summary>Give it a default with <c>Budget.Iterations with { Default = 1000 }</c>.</summary>
    public static Parameter Iterations { get; } =
        new("iterations", ParameterKind.Whole, null, 0, 1_000_000_000_000_000, "Stop after this many iterations.");
}
