using CstGrid.Core.Solving;

namespace CstGrid.Core.Splits;

internal static class SplitSolvers
{
    public static IReadOnlyList<ISolver> All { get; } = [new RebuildSolver(), new GreedySolver(), new DescentSolver()];
}
