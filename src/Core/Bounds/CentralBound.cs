using CstGrid.Core.Graphs;

namespace CstGrid.Core.Bounds;

internal static class CentralBound
{
    public static long Of(Graph graph, CancellationToken cancellation) => graph.EdgeCount > graph.Rank ? 1 : 0;
}
