using CstGrid.Core.Graphs;

namespace CstGrid.Core.Central.Reductions;

/// <summary>Cuts subgraphs out of a graph, each at the cost of its own size.</summary>
/// <param name="merged">Vertices that count as one.</param>
internal sealed class SubgraphCutter(Graph graph, UnionFind? merged = null)
{
    // Zero for a vertex that the subgraph in hand has not met.
    private readonly int[] _numberPlusOne = new int[graph.VertexCount];
    private readonly List<int> _met = [];

    /// <summary>Edges are numbered as listed, and vertices as met.</summary>
    public Graph Cut(ReadOnlySpan<int> edges)
    {
        var (from, to) = (new int[edges.Length], new int[edges.Length]);
        for (var index = 0; index < edges.Length; index++)
        {
            (from[index], to[index]) = (Number(graph.From[edges[index]]), Number(graph.To[edges[index]]));
        }

        var subgraph = Graph.Unchecked(_met.Count, from, to);
        _met.ForEach(vertex => _numberPlusOne[vertex] = 0);
        _met.Clear();
        return subgraph;
    }

    private int Number(int vertex)
    {
        vertex = merged?.Find(vertex) ?? vertex;
        if (_numberPlusOne[vertex] == 0)
        {
            _met.Add(vertex);
            _numberPlusOne[vertex] = _met.Count;
        }

        return _numberPlusOne[vertex] - 1;
    }
}
