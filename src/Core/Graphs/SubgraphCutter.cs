namespace CstGrid.Core.Graphs;

/// <summary>Cuts subgraphs out of a graph, each at the cost of its own size.</summary>
/// <param name="merged">Vertices that count as one.</param>
internal sealed class SubgraphCutter(Graph graph, UnionFind? merged = null)
{
    private const int NotMet = -1;

    // Each vertex's number in the subgraph in hand.
    private readonly int[] _numberOf = [.. Enumerable.Repeat(NotMet, graph.VertexCount)];
    private readonly List<int> _met = [];

    /// <summary>Edges are numbered as listed, and vertices as met.</summary>
    public Graph Cut(ReadOnlySpan<int> edges)
    {
        var from = new int[edges.Length];
        var to = new int[edges.Length];
        for (var index = 0; index < edges.Length; index++)
        {
            var edge = edges[index];
            from[index] = Number(graph.From[edge]);
            to[index] = Number(graph.To[edge]);
        }

        var subgraph = Graph.Unchecked(_met.Count, from, to);
        foreach (var vertex in _met)
        {
            _numberOf[vertex] = NotMet;
        }

        _met.Clear();
        return subgraph;
    }

    private int Number(int vertex)
    {
        var representative = merged?.Find(vertex) ?? vertex;
        if (_numberOf[representative] == NotMet)
        {
            _numberOf[representative] = _met.Count;
            _met.Add(representative);
        }

        return _numberOf[representative];
    }
}
