namespace CstGrid.Core.Graphs;

/// <summary>
/// Cuts a large problem into windows of nearby edges. Cutting pieces out of pieces makes a whole pass cost O(m log m),
/// where each window alone would cost O(m).
/// </summary>
internal static class NestedPieces
{
    private const int Branches = 4;

    /// <summary>Every edge is in one window.</summary>
    /// <param name="graph">Has the edges of <paramref name="whole"/>, and says which are near each other.</param>
    /// <param name="cut">Gives a piece's piece of these edges. It is called only when that piece's turn has come.</param>
    /// <returns>
    /// The windows, and before them the larger pieces that they are cut from, so that the caller can stop in good time.
    /// </returns>
    public static IEnumerable<(TPiece Piece, bool IsWindow)> Of<TPiece>(
        TPiece whole,
        Graph graph,
        int size,
        Rng rng,
        Func<TPiece, int[], TPiece> cut
    )
    {
        Stack<(TPiece Parent, int[] Edges)> pending = [];
        Divide(whole, EdgesByRegion(graph, size, rng));
        while (pending.TryPop(out var next))
        {
            var piece = cut(next.Parent, next.Edges);
            var isWindow = next.Edges.Length <= size;
            yield return (piece, isWindow);
            if (!isWindow)
            {
                Divide(piece, [.. Enumerable.Range(0, next.Edges.Length)]);
            }
        }

        void Divide(TPiece piece, int[] order)
        {
            var windowsPerBranch = ((order.Length - 1) / size / Branches) + 1;
            var branches = order.Chunk(windowsPerBranch * size);
            foreach (var edges in branches.Reverse())
            {
                pending.Push((piece, edges));
            }
        }
    }

    /// <summary>Grows one ball of <paramref name="size"/> edges after another, each from the earlier rims.</summary>
    private static int[] EdgesByRegion(Graph graph, int size, Rng rng)
    {
        var order = new int[graph.EdgeCount];
        var count = 0;
        var isTaken = new bool[graph.EdgeCount];
        var isExpanded = new bool[graph.VertexCount];
        Queue<int> ball = [];
        Queue<int> rim = [];
        var root = rng.Next(graph.VertexCount);
        while (count < order.Length)
        {
            if (!ball.TryDequeue(out var vertex) && !rim.TryDequeue(out vertex))
            {
                root = (root + 1) % graph.VertexCount;
                vertex = root;
            }

            if (isExpanded[vertex])
            {
                continue;
            }

            isExpanded[vertex] = true;
            var fullBallsBefore = count / size;
            foreach (var edge in graph.Adjacency.EdgesOf(vertex))
            {
                if (!isTaken[edge])
                {
                    isTaken[edge] = true;
                    order[count] = edge;
                    count++;
                    ball.Enqueue(graph.OtherEnd(edge, vertex));
                }
            }

            var isBallFull = count / size > fullBallsBefore;
            while (isBallFull && ball.TryDequeue(out var unexpanded))
            {
                rim.Enqueue(unexpanded);
            }
        }

        return order;
    }
}
