using CstGrid.Core.Graphs;

namespace CstGrid.Core.Central.Tabu.Sparse;

/// <summary>Explores the cotree's forest from both ends of an edge in step, so that the cost is that of the smaller side.</summary>
internal sealed class SideSearch(Graph graph)
{
    private readonly Adjacency _adjacency = graph.Adjacency;
    private readonly int[] _fromQueue = new int[graph.VertexCount];
    private readonly int[] _toQueue = new int[graph.VertexCount];
    private readonly int[] _cameBy = new int[graph.VertexCount];

    /// <param name="edge">An edge between two trees of the forest.</param>
    /// <returns>The vertices of one of them, starting with the edge's end; valid until the next call.</returns>
    public ReadOnlySpan<int> Smaller(int edge, CotreeRole[] roles)
    {
        var (near, far) = (Start(_fromQueue, graph.From[edge], edge), Start(_toQueue, graph.To[edge], edge));
        while (near.Head < near.Size)
        {
            if (near.Work > far.Work)
            {
                (near, far) = (far, near);
            }

            var vertex = near.Queue[near.Head++];
            foreach (var onward in _adjacency.EdgesOf(vertex))
            {
                if (roles[onward] == CotreeRole.Forest && onward != _cameBy[vertex])
                {
                    var neighbour = near.Queue[near.Size++] = graph.OtherEnd(onward, vertex);
                    _cameBy[neighbour] = onward;
                    near.Work += _adjacency.Degree(neighbour);
                }
            }
        }

        return near.Queue.AsSpan(0, near.Size);
    }

    private (int[] Queue, int Head, int Size, int Work) Start(int[] queue, int vertex, int edge)
    {
        (queue[0], _cameBy[vertex]) = (vertex, edge);
        return (queue, 0, 1, _adjacency.Degree(vertex));
    }
}
