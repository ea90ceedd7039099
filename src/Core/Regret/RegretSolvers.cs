using CstGrid.Core.Solving;

namespace CstGrid.Core.Regret;

internal static class RegretSolvers
{
    public static IReadOnlyList<ISolver> All { get; } = [];
}
