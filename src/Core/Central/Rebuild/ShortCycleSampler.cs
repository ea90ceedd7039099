using CstGrid.Core.Graphs;

namespace CstGrid.Core.Central.Rebuild;

/// <summary>Draws short cycles: each is a shortest one through a random edge, now and then with a detour.</summary>
internal sealed class ShortCycleSampler(Graph graph, Rng rng)
{
    private const int CyclesPerDetour = 5;

    private readonly TwoSidedSearch _search = new(graph);
    private readonly bool[] _blocked = new bool[graph.EdgeCount];
    private readonly int[] _cycle = new int[graph.VertexCount + 1];
    private readonly int[]?[] _shortestThrough = new int[graph.EdgeCount][];

    public long Work => _search.Work;

    /// <summary>Valid until the next call; empty when the edge drawn is on no such cycle.</summary>
    public ReadOnlySpan<int> Next()
    {
        var edge = rng.Next(graph.EdgeCount);
        var shortest = _shortestThrough[edge];
        if (shortest is null)
        {
            shortest = FindCycle(edge, avoided: edge).ToArray();
            _shortestThrough[edge] = shortest;
        }

        var takesDetour = shortest.Length > 0 && rng.Next(CyclesPerDetour) == 0;
        if (!takesDetour)
        {
            return shortest;
        }

        var avoided = shortest[rng.Next(shortest.Length)];
        return FindCycle(edge, avoided);
    }

    /// <summary>The edge, and a short path between its ends that uses neither it nor the avoided one.</summary>
    private ReadOnlySpan<int> FindCycle(int edge, int avoided)
    {
        _blocked[edge] = true;
        _blocked[avoided] = true;
        var length = 0;
        if (_search.Connects(edge, _blocked))
        {
            var pathLength = _search.WritePath(_cycle);
            _cycle[pathLength] = edge;
            length = pathLength + 1;
        }

        _blocked[edge] = false;
        _blocked[avoided] = false;
        return _cycle.AsSpan(0, length);
    }
}
