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
    private readonly int[] _preorderIndex = new int[graph.VertexCount];
    private readonly PocketFrame[] _stack = new PocketFrame[graph.VertexCount];

    // Each pocket is a range of the preorder.
    private readonly (int Start, int Length)[] _found = new (int, int)[graph.VertexCount];
    private int _visited;

    public int Count { get; private set; }

    public ReadOnlySpan<int> this[int index] => _preorder.AsSpan(_found[index].Start, _found[index].Length);

    /// <summary>Makes the parts the components of the edges outside the forest, and finds their pockets.</summary>
    public void Survey(bool[] inForest, Partition partition)
    {
        partition.Clear();
        _visited = 0;
        Count = 0;
        var root = rng.Next(graph.VertexCount);
        for (var turn = 0; turn < graph.VertexCount; turn++)
        {
            if (partition.PartOf[root] == Partition.NoPart)
            {
                Explore(root, inForest, partition);
            }

            root = root + 1 < graph.VertexCount ? root + 1 : 0;
        }

        KeepRandomPockets();
    }

    // Nested pockets could make a sweep quadratic, so their total size is kept to about that of the graph.
    private void KeepRandomPockets()
    {
        rng.Shuffle(_found.AsSpan(0, Count));
        var kept = 0;
        var room = graph.VertexCount;
        while (kept < Count && room > 0)
        {
            room -= _found[kept].Length;
            kept++;
        }

        Count = kept;
    }

    private void Explore(int root, bool[] inForest, Partition partition)
    {
        var adjacency = graph.Adjacency;
        var partOf = partition.PartOf;
        var part = partition.OpenPart();
        var depth = 0;
        var frame = Enter(root, part, partition, adjacency);
        while (frame.EdgesLeft > 0 || depth > 0)
        {
            if (frame.EdgesLeft == 0)
            {
                var start = _preorderIndex[frame.Vertex];
                var length = _visited - start;
                if (length > 1 && frame.Boundary <= MaxBoundary)
                {
                    _found[Count] = (start, length);
                    Count++;
                }

                depth--;
                _stack[depth].Boundary += frame.Boundary;
                frame = _stack[depth];
                continue;
            }

            // A vertex's edges are taken backwards from a random one, wrapping round.
            var position =
                frame.Position > frame.FirstPosition ? frame.Position - 1 : adjacency.Offsets[frame.Vertex + 1] - 1;
            frame.Position = position;
            frame.EdgesLeft--;
            if (inForest[adjacency.Edges[position]])
            {
                continue;
            }

            var neighbour = adjacency.Neighbours[position];
            if (partOf[neighbour] == Partition.NoPart)
            {
                frame.Boundary--;
                _stack[depth] = frame;
                depth++;
                frame = Enter(neighbour, part, partition, adjacency);
            }
            else
            {
                var leadsUp = _preorderIndex[neighbour] < _preorderIndex[frame.Vertex];
                frame.Boundary += leadsUp ? 1 : -1;
            }
        }
    }

    private PocketFrame Enter(int vertex, int part, Partition partition, Adjacency adjacency)
    {
        partition.Add(vertex, part);
        _preorderIndex[vertex] = _visited;
        _preorder[_visited] = vertex;
        _visited++;
        var firstPosition = adjacency.Offsets[vertex];
        var degree = adjacency.Degree(vertex);
        var position = firstPosition + rng.Next(degree);
        return new PocketFrame(vertex, firstPosition, position, EdgesLeft: degree, Boundary: 0);
    }

    /// <param name="Boundary">Edges up less edges down, which over a whole subtree counts those that leave it.</param>
    private record struct PocketFrame(int Vertex, int FirstPosition, int Position, int EdgesLeft, int Boundary);
}
