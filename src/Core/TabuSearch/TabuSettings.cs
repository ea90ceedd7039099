using CstGrid.Core.Parameters;

namespace CstGrid.Core.TabuSearch;

/// <param name="Restart">Iterations without improvement before a restart.</param>
internal readonly record struct TabuSettings(long Restart, long AddTenure, long RemoveTenure)
{
    private const decimal Longest = 1_000_000_000_000_000;

    private static readonly Parameter RestartParameter = new(
        "restart",
        ParameterKind.Whole,
        null,
        0,
        Longest,
        "Continue from a new tree after this many iterations without improvement; 0 for never."
    );

    private static readonly Parameter AddTenureParameter = new(
        "add-tenure",
        ParameterKind.Whole,
        null,
        0,
        Longest,
        "For this many iterations a removed edge may not be added back."
    )
    {
        Aliases = ["sLT"],
    };

    private static readonly Parameter RemoveTenureParameter = new(
        "remove-tenure",
        ParameterKind.Whole,
        null,
        0,
        Longest,
        "For this many iterations an added edge may not be removed."
    )
    {
        Aliases = ["eLT"],
    };

    public static TabuSettings From(ParameterSet parameters) =>
        new(
            parameters.Whole(RestartParameter) is > 0 and var restart ? restart : long.MaxValue,
            parameters.Whole(AddTenureParameter),
            parameters.Whole(RemoveTenureParameter)
        );

    /// <summary>A tabu solver's parameters, with these defaults.</summary>
    public static IReadOnlyList<Parameter> Declare(long iterations, long restart, long addTenure, long removeTenure) =>
        [
            Budget.Iterations with
            {
                Default = iterations,
            },
            RestartParameter with
            {
                Default = restart,
            },
            AddTenureParameter with
            {
                Default = addTenure,
            },
            RemoveTenureParameter with
            {
                Default = removeTenure,
            },
            Budget.TimeLimit,
        ];

    /// <summary>The length of a run within its budgets.</summary>
    public static double EstimateSeconds(ParameterSet parameters, double secondsToStart, double secondsPerIteration) =>
        secondsToStart
        + Math.Min(
            (double?)parameters.ValueOf(Budget.Iterations) * secondsPerIteration ?? double.MaxValue,
            (double?)parameters.ValueOf(Budget.TimeLimit) ?? double.MaxValue
        );
}
