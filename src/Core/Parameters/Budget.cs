namespace CstGrid.Core.Parameters;

/// <summary>The two parameters that end a run. A solver declares them, and its monitor enforces them.</summary>
public static class Budget
{
    /// <summary>"time-limit", in seconds of the run's own clock.</summary>
    public static Parameter TimeLimit { get; } =
        new(
            "time-limit",
            ParameterKind.Duration,
            Default: null,
            Min: 0.001m,
            Max: 30 * 86400,
            "Stop after this long. Given alone, it lifts the default iteration budget."
        );

    /// <summary>"iterations". Give it a default with <c>Budget.Iterations with { Default = 1000 }</c>.</summary>
    public static Parameter Iterations { get; } =
        new(
            "iterations",
            ParameterKind.Whole,
            Default: null,
            Min: 0,
            Max: 1_000_000_000_000_000,
            "Stop after this many iterations."
        )
        {
            IsIterationBudget = true,
        };
}
