using CstGrid.Core.Graphs;

namespace CstGrid.Core.Central.Reductions;

/// <summary>
/// What is left of the problem once some edges are decided: two graphs on the open edges. The task is to choose a
/// forest of <paramref name="TreeSide"/> so that the other edges have the least rank in <paramref name="CotreeSide"/>.
/// </summary>
/// <param name="TreeSide">The graph with the decided tree edges contracted and the decided cotree edges gone.</param>
/// <param name="CotreeSide">The graph with the decided cotree edges contracted and the decided tree edges gone.</param>
/// <param name="Edges">Each edge's number in the graph that this was cut from.</param>
internal sealed record Kernel(Graph TreeSide, Graph CotreeSide, int[] Edges)
{
    public int EdgeCount => Edges.Length;

    public static Kernel Of(Graph graph) => new(graph, graph, [.. Enumerable.Range(0, graph.EdgeCount)]);

    /// <summary>The rank, on the cotree side, of the edges outside the forest.</summary>
    public int Cost(bool[] inForest) => JoinCotree(inForest).Rank;

    /// <summary>
    /// The edges of a forest that join different components of its cotree. They alone give the same cost.
    /// </summary>
    public bool[] CutEdges(bool[] inForest)
    {
        var parts = JoinCotree(inForest).Parts;
        var isCut = new bool[EdgeCount];
        for (var edge = 0; edge < isCut.Length; edge++)
        {
            isCut[edge] = inForest[edge] && parts.Find(CotreeSide.From[edge]) != parts.Find(CotreeSide.To[edge]);
        }

        return isCut;
    }

    private (UnionFind Parts, int Rank) JoinCotree(bool[] inForest)
    {
        var parts = new UnionFind(CotreeSide.VertexCount);
        var rank = 0;
        for (var edge = 0; edge < inForest.Length; edge++)
        {
            if (!inForest[edge] && parts.Union(CotreeSide.From[edge], CotreeSide.To[edge]))
            {
                rank++;
            }
        }

        return (parts, rank);
    }
}
