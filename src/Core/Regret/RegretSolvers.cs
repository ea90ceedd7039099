using CstGrid.Core.Problems;
using CstGrid.Core.Solving;
using CstGrid.Core.Tabu;

namespace CstGrid.Core.Regret;

internal static class RegretSolvers
{
    public static IReadOnlyList<ISolver> All { get; } =
        [new RegretTabuSolver(), new MidpointSolver(triesUpper: false), new MidpointSolver(triesUpper: true), new RandomSolver(Problem.Regret)];
}
