using System.Runtime.CompilerServices;
using CstGrid.Core.Graphs;

namespace CstGrid.Core.Central.Tabu.Sparse;

/// <summary>
/// Explores the cotree's forest from both ends of an edge in step, so that the cost is that of the smaller side.
/// </summary>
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
        var near = Start(_fromQueue, graph.From[edge], edge);
        var far = Start(_toQueue, graph.To[edge], edge);
        while (near.Head < near.Size)
        {
            if (near.Work > far.Work)
            {
                (near, far) = (far, near);
            }

            var vertex = near.Vertices[near.Head];
            near.Head++;
            foreach (var onward in _adjacency.EdgesOf(vertex))
            {
                if (roles[onward] == CotreeRole.Forest && onward != _cameBy[vertex])
                {
                    var neighbour = graph.OtherEnd(onward, vertex);
                    near.Vertices[near.Size] = neighbour;
                    near.Size++;
                    _cameBy[neighbour] = onward;
                    near.Work += _adjacency.Degree(neighbour);
                }
            }
        }

        return near.Vertices.AsSpan(0, near.Size);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private SideQueue Start(int[] queue, int vertex, int edge)
    {
        queue[0] = vertex;
        _cameBy[vertex] = edge;
        return new SideQueue(queue, Head: 0, Size: 1, Work: _adjacency.Degree(vertex));
    }

    /// <summary>The breadth-first search of one side.</summary>
    /// <param name="Work">The sum of the degrees of the vertices queued so far.</param>
    private record struct SideQueue(int[] Vertices, int Head, int Size, int Work);
}
