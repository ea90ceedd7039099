using CstGrid.Core;
using CstGrid.Core.Catalog;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;
using CstGrid.Planning.Plans;

namespace CstGrid.Analysis.SingleRuns;

/// <summary>Turns what a user says about a single run into settings for its solver and its attempt.</summary>
public static class SolverChoice
{
    private const decimal LeastAttemptSeconds = 0.002m;

    /// <param name="name">Null for the problem's default solver.</param>
    /// <param name="timeLimit">Such as "5s"; null for the solver's own budget.</param>
    /// <exception cref="InputException">There is no such solver or parameter, or a value is wrong.</exception>
    public static SolverSetting Parse(
        SolverCatalog solvers,
        Problem problem,
        string? name,
        IEnumerable<(string Name, string Text)> parameters,
        string? timeLimit
    )
    {
        var solver = solvers.Find(problem, name ?? DefaultSolver(problem, setsParameters: parameters.Any()));
        if (timeLimit is null)
        {
            return SolverSetting.Parse(solver, parameters);
        }

        // A solver that makes one tree and stops has no time-limit, but a script may well give every solver the same
        // flag. The limit is checked all the same.
        Budget.TimeLimit.Parse(timeLimit);
        var isTimed = solver.Parameters.Any(parameter => parameter.Name == Budget.TimeLimit.Name);
        if (isTimed)
        {
            parameters = parameters.Append((Budget.TimeLimit.Name, timeLimit));
        }

        return SolverSetting.Parse(solver, parameters);
    }

    /// <param name="prover">The solver that makes attempts.</param>
    /// <param name="prove">Such as "none" or "30s"; null when the user did not say.</param>
    /// <param name="timeLimit">The solver's, which also shortens an attempt that the user did not ask for.</param>
    /// <param name="studiesRun">Whether the user steers or traces the solver's run, and so wants its own tree.</param>
    /// <returns>Null when no attempt is to be made.</returns>
    /// <exception cref="InputException">A value is wrong.</exception>
    public static AttemptChoice? ParseAttempt(
        ISolver prover,
        string? prove,
        string? timeLimit,
        bool namesSolver,
        bool studiesRun
    )
    {
        var defaultRule = namesSolver ? ProveRule.None : ProveRule.Auto;
        var rule = prove is null ? defaultRule : ProveRule.Parse(prove);
        if (rule.EffortFor(instances: 1, runSeconds: 0) is not { } effort)
        {
            return null;
        }

        if (prove is null && timeLimit is not null)
        {
            var seconds = Math.Max(Budget.TimeLimit.Parse(timeLimit), LeastAttemptSeconds);
            effort = effort with { Seconds = Math.Min(effort.Seconds, seconds) };
        }

        return new AttemptChoice(effort.SettingOf(prover), MayReplaceTree: !namesSolver && !studiesRun);
    }

    private static string DefaultSolver(Problem problem, bool setsParameters)
    {
        if (problem == Problem.Central)
        {
            return "rebuild";
        }

        // Commands that set tabu's parameters without naming it must keep working.
        return setsParameters ? "tabu" : "memetic";
    }
}
