using CstGrid.Core;
using CstGrid.Core.Central.Reductions;

namespace CstGrid.Exact.Central.StateTables;

/// <summary>
/// A branch decomposition: the order in which a kernel's edges are joined into ever larger pieces. It starts from eliminating
/// the vertex with the fewest neighbours, and anneals by rotations so that the tables to be joined stay small.
/// </summary>
internal sealed class JoinOrder
{
    private const double FirstColdness = 0.4;
    private const double LastColdness = 8;
    private const int HopelessWidth = 300;

    private readonly int[] _degrees;
    private readonly (int Vertex, int EdgesOutside)[] _merged;

    private JoinOrder(int vertices) => (_degrees, _merged) = (new int[vertices], new (int, int)[vertices + 1]);

    public Piece Root { get; private set; } = new();

    /// <summary>The most vertices on any piece's boundary.</summary>
    public int Width { get; private set; }

    /// <summary>A guess at the logarithm of the work.</summary>
    public double Bits { get; private set; }

    /// <returns>Null when the kernel is too wide for any table to say much.</returns>
    public static JoinOrder? Find(Kernel kernel, int sweeps, Rng rng, Action checkpoint)
    {
        var order = new JoinOrder(kernel.VertexCount());
        if (
            order.Eliminate(
                [.. Enumerable.Range(0, kernel.EdgeCount).Select(edge => kernel.Ends(edge))],
                rng,
                checkpoint
            )
            is not { } root
        )
        {
            return null;
        }

        order.Anneal(root, sweeps, rng, checkpoint);
        return order;
    }

    private void Anneal(Piece root, int sweeps, Rng rng, Action checkpoint)
    {
        Piece[] joins = [.. root.BottomUp().Where(piece => piece.Edge < 0)];
        for (var sweep = 0; sweep < sweeps; sweep++)
        {
            checkpoint();
            var coldness = FirstColdness + ((LastColdness - FirstColdness) * sweep / sweeps);
            Array.ForEach(joins, piece => TryRotation(piece, coldness, rng));
        }

        Root = root;
        Width = joins.Select(piece => piece.Boundary.Length).DefaultIfEmpty().Max();
        Bits = joins.Aggregate(0.0, (bits, piece) => AddBits(bits, piece.Left!.Bits + piece.Right!.Bits));
    }

    private Piece? Eliminate(int[][] ends, Rng rng, Action checkpoint)
    {
        Array.ForEach(ends, edge => Array.ForEach(edge, vertex => _degrees[vertex]++));
        var touching = Array.ConvertAll(_degrees, _ => new List<Piece>());
        List<Piece> finished = [];
        foreach (var (edge, vertices) in ends.Index())
        {
            Place(
                new Piece
                {
                    Edge = edge,
                    Boundary =
                    [
                        .. vertices
                            .Order()
                            .Where(vertex => _degrees[vertex] > 1)
                            .Select(vertex => (vertex, _degrees[vertex] - 1)),
                    ],
                }
            );
        }

        // A vertex's key is brought up to date only when it reaches the front.
        var queue = new PriorityQueue<int, double>(touching.Select((_, vertex) => (vertex, rng.NextDouble())));
        while (queue.TryDequeue(out var vertex, out var key))
        {
            checkpoint();
            var neighbours = touching[vertex]
                .SelectMany(piece => piece.Boundary)
                .Select(entry => entry.Vertex)
                .Distinct()
                .Count();
            if (neighbours > key)
            {
                queue.Enqueue(vertex, neighbours + rng.NextDouble());
            }
            else if (neighbours > HopelessWidth)
            {
                return null;
            }
            else if (touching[vertex].OrderByDescending(piece => piece.Bits).ToList() is [_, ..] pieces)
            {
                pieces.ForEach(piece => Array.ForEach(piece.Boundary, entry => touching[entry.Vertex].Remove(piece)));
                Place(pieces.Aggregate(Join));
            }
        }

        return finished.Aggregate(Join);

        void Place(Piece piece)
        {
            Array.ForEach(piece.Boundary, entry => touching[entry.Vertex].Add(piece));
            if (piece.Boundary.Length == 0)
            {
                finished.Add(piece);
            }
        }
    }

    private Piece Join(Piece left, Piece right) =>
        new()
        {
            Left = left,
            Right = right,
            EdgeCount = left.EdgeCount + right.EdgeCount,
            Boundary = _merged[..Piece.Merge(left, right, _degrees, _merged)],
        };

    // Turns (outer, (stays, leaves)) into (leaves, (stays, outer)). Judging by the ratio of the work lets small and large joins settle together.
    private void TryRotation(Piece top, double coldness, Rng rng)
    {
        var coins = rng.NextBits();
        var (inner, outer) =
            top.Right!.Edge >= 0 || (top.Left!.Edge < 0 && (coins & 1) == 0)
                ? (top.Left!, top.Right)
                : (top.Right, top.Left);
        if (inner is not { Left: { } left, Right: { } right })
        {
            return;
        }

        var (stays, leaves) = (coins & 2) == 0 ? (left, right) : (right, left);
        var (edges, length) = (stays.EdgeCount + outer.EdgeCount, Piece.Merge(stays, outer, _degrees, _merged));
        var rise =
            AddBits(stays.Bits + outer.Bits, Piece.BitsOf(edges, length) + leaves.Bits)
            - AddBits(stays.Bits + leaves.Bits, inner.Bits + outer.Bits);
        if (rise <= 0 || rng.NextDouble() < Math.Exp(-coldness * rise))
        {
            (inner.Left, inner.Right, inner.EdgeCount, inner.Boundary) = (stays, outer, edges, _merged[..length]);
            (top.Left, top.Right) = (inner, leaves);
        }
    }

    private static double AddBits(double first, double second) =>
        Math.Max(first, second) + Math.Log2(1 + double.Exp2(-Math.Abs(first - second)));
}
