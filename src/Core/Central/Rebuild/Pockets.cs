using CstGrid.Core.Graphs;

namespace CstGrid.Core.Central.Rebuild;

/// <summary>
/// Finds the cotree's components by a random depth-first search, and on the way its pockets:
/// subtrees that few edges join to the rest of their part, and so are cheap to split off whole.
/// </summary>
internal sealed class Pockets(Graph graph, Rng rng)
{
    private const int MaxBoundary = 3;

    private readonly int[] _preorder = new int[graph.VertexCount];
    private readonly int[] _entered = new int[graph.VertexCount];
    private readonly Frame[] _stack = new Frame[graph.VertexCount];
    private readonly (int Start, int Length)[] _found = new (int, int)[graph.VertexCount];
    private int _visited;

    public int Count { get; private set; }

    public ReadOnlySpan<int> this[int index] => _preorder.AsSpan(_found[index].Start, _found[index].Length);

    public void Survey(bool[] inForest, Partition partition)
    {
        partition.Clear();
        (_visited, Count) = (0, 0);
        for (
            int turn = 0, root = rng.Next(graph.VertexCount);
            turn < graph.VertexCount;
            turn++, root = root + 1 < graph.VertexCount ? root + 1 : 0
        )
        {
            if (partition.PartOf[root] < 0)
            {
                Explore(root, inForest, partition);
            }
        }

        // Nested pockets could make a sweep quadratic, so a random choice of them is kept.
        rng.Shuffle(_found.AsSpan(0, Count));
        var kept = 0;
        for (var room = graph.VertexCount; kept < Count && room > 0; kept++)
        {
            room -= _found[kept].Length;
        }

        Count = kept;
    }

    private void Explore(int root, bool[] inForest, Partition partition)
    {
        var (adjacency, partOf, part) = (graph.Adjacency, partition.PartOf, partition.Open());
        var depth = 0;
        var frame = Enter(root);
        while (true)
        {
            if (frame.Left-- > 0)
            {
                var position = frame.Position =
                    frame.Position > frame.First ? frame.Position - 1 : adjacency.Offsets[frame.Vertex + 1] - 1;
                if (inForest[adjacency.Edges[position]])
                {
                    continue;
                }

                var neighbour = adjacency.Neighbours[position];
                frame.Boundary += partOf[neighbour] >= 0 && _entered[neighbour] < _entered[frame.Vertex] ? 1 : -1;
                if (partOf[neighbour] < 0)
                {
                    _stack[depth++] = frame;
                    frame = Enter(neighbour);
                }
            }
            else if (depth > 0)
            {
                var length = _visited - _entered[frame.Vertex];
                if (length > 1 && frame.Boundary <= MaxBoundary)
                {
                    _found[Count++] = (_entered[frame.Vertex], length);
                }

                _stack[--depth].Boundary += frame.Boundary;
                frame = _stack[depth];
            }
            else
            {
                return;
            }
        }

        Frame Enter(int vertex)
        {
            partition.Add(vertex, part);
            _preorder[_entered[vertex] = _visited++] = vertex;
            var (first, degree) = (adjacency.Offsets[vertex], adjacency.Degree(vertex));
            return new Frame
            {
                Vertex = vertex,
                First = first,
                Position = first + rng.Next(degree),
                Left = degree,
            };
        }
    }

    /// <param name="Boundary">Edges up less edges down, which over a whole subtree counts the edges that leave it.</param>
    private record struct Frame(int Vertex, int First, int Position, int Left, int Boundary);
}
