namespace CstGrid.Core.Graphs;

/// <summary>
/// A depth-first spanning forest. Every other edge, a back edge, joins a vertex to one of its ancestors.
/// </summary>
internal sealed class DepthFirstForest
{
    /// <summary>The parent of a root, and the edge to it.</summary>
    public const int None = -1;

    private const int Unvisited = -1;

    private int _visited;

    public DepthFirstForest(Graph graph)
    {
        Graph = graph;
        Preorder = new int[graph.VertexCount];
        Parent = new int[graph.VertexCount];
        ParentEdge = new int[graph.VertexCount];
        Depth = new int[graph.VertexCount];
        Array.Fill(Depth, Unvisited);

        var nextPosition = graph.Adjacency.Offsets[..^1];
        for (var root = 0; root < graph.VertexCount; root++)
        {
            if (Depth[root] == Unvisited)
            {
                Explore(root, nextPosition);
            }
        }
    }

    public Graph Graph { get; }

    public int[] Preorder { get; }

    public int[] Parent { get; }

    public int[] ParentEdge { get; }

    public int[] Depth { get; }

    public (int Upper, int Lower) Ends(int edge)
    {
        var from = Graph.From[edge];
        var to = Graph.To[edge];
        return Depth[from] < Depth[to] ? (from, to) : (to, from);
    }

    /// <param name="nextPosition">Where each vertex goes on among its neighbours when the search returns to it.</param>
    private void Explore(int root, int[] nextPosition)
    {
        var adjacency = Graph.Adjacency;
        Visit(root, parent: None, edge: None, depth: 0);
        var vertex = root;
        while (vertex != None)
        {
            var position = nextPosition[vertex];
            var end = adjacency.Offsets[vertex + 1];
            while (position < end && Depth[adjacency.Neighbours[position]] != Unvisited)
            {
                position++;
            }

            nextPosition[vertex] = position;
            if (position < end)
            {
                var child = adjacency.Neighbours[position];
                Visit(child, vertex, adjacency.Edges[position], Depth[vertex] + 1);
                vertex = child;
            }
            else
            {
                vertex = Parent[vertex];
            }
        }
    }

    private void Visit(int vertex, int parent, int edge, int depth)
    {
        Parent[vertex] = parent;
        ParentEdge[vertex] = edge;
        Depth[vertex] = depth;
        Preorder[_visited] = vertex;
        _visited++;
    }
}
