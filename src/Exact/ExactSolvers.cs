using CstGrid.Core.Solving;

namespace CstGrid.Exact;

internal static class ExactSolvers
{
    public static IReadOnlyList<ISolver> All { get; } = [];
}
