using CstGrid.Core.Graphs;

namespace CstGrid.Core.Central.Rebuild;

/// <summary>An endless supply of short cycles: each is a shortest one through a random edge, now and then with a detour.</summary>
internal sealed class ShortCycles(Graph graph, Rng rng)
{
    private const int CyclesPerDetour = 5;

    private readonly TwoSidedSearch _search = new(graph);
    private readonly bool[] _blocked = new bool[graph.EdgeCount];
    private readonly int[] _cycle = new int[graph.VertexCount + 1];
    private readonly int[]?[] _shortest = new int[graph.EdgeCount][];

    public long Work => _search.Work;

    /// <summary>Valid until the next call; empty when the edge drawn is on no such cycle.</summary>
    public ReadOnlySpan<int> Next()
    {
        var edge = rng.Next(graph.EdgeCount);
        var shortest = _shortest[edge] ??= Find(edge, edge).ToArray();
        return shortest.Length > 0 && rng.Next(CyclesPerDetour) == 0
            ? Find(edge, shortest[rng.Next(shortest.Length)])
            : shortest;
    }

    private ReadOnlySpan<int> Find(int edge, int avoided)
    {
        _blocked[edge] = _blocked[avoided] = true;
        var length = 0;
        if (_search.Connects(edge, _blocked))
        {
            length = _search.Path(_cycle);
            _cycle[length++] = edge;
        }

        _blocked[edge] = _blocked[avoided] = false;
        return _cycle.AsSpan(0, length);
    }
}
