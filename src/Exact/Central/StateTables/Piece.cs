namespace CstGrid.Exact.Central.StateTables;

/// <summary>A set of edges in a <see cref="JoinOrder"/>: one edge, or two pieces joined.</summary>
internal sealed class Piece
{
    // A table has about 2^(this × boundary vertices) states.
    private const double BitsPerVertex = 0.8;

    public int Edge { get; init; } = -1;

    public Piece? Left { get; set; }

    public Piece? Right { get; set; }

    public int EdgeCount { get; set; } = 1;

    /// <summary>In order, the vertices that also have edges outside the piece, and how many.</summary>
    public (int Vertex, int EdgesOutside)[] Boundary { get; set; } = [];

    /// <summary>A guess at the logarithm of the size of its table.</summary>
    public double Bits => BitsOf(EdgeCount, Boundary.Length);

    public static double BitsOf(int edges, int boundary) => Math.Min(edges, BitsPerVertex * Math.Max(boundary - 2, 0));

    /// <summary>Writes the boundary of two pieces taken together.</summary>
    /// <returns>Its length.</returns>
    public static int Merge(Piece left, Piece right, int[] degrees, Span<(int Vertex, int EdgesOutside)> merged)
    {
        var (first, second) = (left.Boundary, right.Boundary);
        int inFirst = 0,
            inSecond = 0,
            length = 0;
        while (inFirst < first.Length && inSecond < second.Length)
        {
            var (one, other) = (first[inFirst], second[inSecond]);
            var next =
                one.Vertex == other.Vertex ? (one.Vertex, one.EdgesOutside + other.EdgesOutside - degrees[one.Vertex])
                : one.Vertex < other.Vertex ? one
                : other;
            inFirst += one.Vertex <= other.Vertex ? 1 : 0;
            inSecond += other.Vertex <= one.Vertex ? 1 : 0;
            merged[length] = next;
            length += merged[length].EdgesOutside > 0 ? 1 : 0;
        }

        var rest = inFirst < first.Length ? first.AsSpan(inFirst) : second.AsSpan(inSecond);
        rest.CopyTo(merged[length..]);
        return length + rest.Length;
    }

    /// <summary>Every piece within this one, each after its two halves.</summary>
    public List<Piece> BottomUp()
    {
        List<Piece> pieces = [];
        Stack<Piece> pending = new([this]);
        while (pending.TryPop(out var piece))
        {
            pieces.Add(piece);
            if (piece is { Left: { } left, Right: { } right })
            {
                pending.Push(left);
                pending.Push(right);
            }
        }

        pieces.Reverse();
        return pieces;
    }
}
