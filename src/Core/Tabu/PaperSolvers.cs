using CstGrid.Core.Problems;
using CstGrid.Core.Solving;

namespace CstGrid.Core.Tabu;

internal static class PaperSolvers
{
    public static IReadOnlyList<ISolver> All { get; } = [new TabuSolver(), new RandomSolver(Problem.Central)];
}
