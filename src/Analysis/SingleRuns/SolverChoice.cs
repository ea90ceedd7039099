using CstGrid.Core;
using CstGrid.Core.Catalog;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;

namespace CstGrid.Analysis.SingleRuns;

/// <summary>Turns what a user says about the solver of a single run into a setting.</summary>
public static class SolverChoice
{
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
        var solver = solvers.Find(problem, name ?? DefaultSolver(problem));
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

    private static string DefaultSolver(Problem problem) => problem == Problem.Regret ? "tabu" : "rebuild";
}
