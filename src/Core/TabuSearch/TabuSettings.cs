using CstGrid.Core.Parameters;

namespace CstGrid.Core.TabuSearch;

/// <param name="Restart">Iterations without improvement before a restart.</param>
internal readonly record struct TabuSettings(long Restart, long AddTenure, long RemoveTenure)
{
    private const long Never = long.MaxValue;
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

    public static TabuSettings From(ParameterSet parameters)
    {
        var restart = parameters.Whole(RestartParameter);
        return new TabuSettings(
            Restart: restart > 0 ? restart : Never,
            AddTenure: parameters.Whole(AddTenureParameter),
            RemoveTenure: parameters.Whole(RemoveTenureParameter)
        );
    }

    /// <summary>A tabu solver's parameters, with these defaults.</summary>
    public static IReadOnlyList<Parameter> Declare(long iterations, long restart, long addTenure, long removeTenure) =>
        [
            WithDefault(Budget.Iterations, iterations),
            WithDefault(RestartParameter, restart),
            WithDefault(AddTenureParameter, addTenure),
            WithDefault(RemoveTenureParameter, removeTenure),
            Budget.TimeLimit,
        ];

    /// <summary>The length of a run within its budgets.</summary>
    public static double EstimateSeconds(ParameterSet parameters, double secondsToStart, double secondsPerIteration)
    {
        var iterations = (double?)parameters.ValueOf(Budget.Iterations);
        var secondsToIterate = (iterations * secondsPerIteration) ?? double.MaxValue;
        var timeLimit = (double?)parameters.ValueOf(Budget.TimeLimit) ?? double.MaxValue;
        return secondsToStart + Math.Min(secondsToIterate, timeLimit);
    }

    private static Parameter WithDefault(Parameter parameter, long value) => parameter with { Default = value };
}
