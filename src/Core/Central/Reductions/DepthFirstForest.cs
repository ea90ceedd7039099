using CstGrid.Core.Graphs;

namespace CstGrid.Core.Central.Reductions;

/// <summary>A depth-first spanning forest. Every other edge, a back edge, joins a vertex to one of its ancestors.</summary>
internal sealed class DepthFirstForest
{
    public DepthFirstForest(Graph graph)
    {
        Graph = graph;
        Preorder = new int[graph.VertexCount];
        Parent = new int[graph.VertexCount];
        ParentEdge = new int[graph.VertexCount];
        Depth = new int[graph.VertexCount];
        Array.Fill(Depth, -1);

        var adjacency = graph.Adjacency;
        var cursor = adjacency.Offsets[..^1];
        var visited = 0;
        for (var root = 0; root < graph.VertexCount; root++)
        {
            var vertex = Depth[root] < 0 ? Visit(root, -1, -1) : -1;
            while (vertex >= 0)
            {
                var (position, end) = (cursor[vertex], adjacency.Offsets[vertex + 1]);
                while (position < end && Depth[adjacency.Neighbours[position]] >= 0)
                {
                    position++;
                }

                cursor[vertex] = position;
                vertex =
                    position < end
                        ? Visit(adjacency.Neighbours[position], vertex, adjacency.Edges[position])
                        : Parent[vertex];
            }
        }

        int Visit(int vertex, int parent, int edge)
        {
            (Parent[vertex], ParentEdge[vertex], Depth[vertex]) = (parent, edge, parent < 0 ? 0 : Depth[parent] + 1);
            return Preorder[visited++] = vertex;
        }
    }

    public Graph Graph { get; }

    public int[] Preorder { get; }

    /// <summary>-1 at a root.</summary>
    public int[] Parent { get; }

    public int[] ParentEdge { get; }

    public int[] Depth { get; }

    public (int Upper, int Lower) Ends(int edge) =>
        Depth[Graph.From[edge]] < Depth[Graph.To[edge]]
            ? (Graph.From[edge], Graph.To[edge])
            : (Graph.To[edge], Graph.From[edge]);
}
