using CstGrid.Core.Problems;
using CstGrid.Core.Solving;
using CstGrid.Exact.Mip;

namespace CstGrid.Exact;

/// <summary>The solvers that prove optima. Listing them loads nothing of OR-Tools.</summary>
public static class ExactSolvers
{
    public static IReadOnlyList<ISolver> All { get; } =
    [
        new ExactSolver(Problem.Central),
        new MipSolver(Problem.Central),
        new ExactSolver(Problem.Regret),
        new MipSolver(Problem.Regret),
    ];
}
