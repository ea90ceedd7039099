using System.Diagnostics.CodeAnalysis;

namespace CstGrid.Exact.Central.StateTables;

/// <summary>A set of edges in a <see cref="JoinOrder"/>: one edge, or two pieces joined.</summary>
internal sealed class Piece
{
    // A table has about 2^(this × boundary vertices) states.
    private const double BitsPerVertex = 0.8;

    public Piece(int edge, BoundaryVertex[] boundary)
    {
        Edge = edge;
        EdgeCount = 1;
        Boundary = boundary;
    }

    public Piece(Piece left, Piece right, BoundaryVertex[] boundary)
    {
        SetHalves(left, right, boundary);
    }

    [MemberNotNullWhen(true, nameof(Left), nameof(Right))]
    public bool IsJoin => Left is not null;

    /// <summary>The one edge of a piece that is no join.</summary>
    public int Edge { get; }

    public Piece? Left { get; private set; }

    public Piece? Right { get; private set; }

    public int EdgeCount { get; private set; }

    /// <summary>In order of vertex.</summary>
    public BoundaryVertex[] Boundary { get; private set; }

    /// <summary>A guess at the logarithm of the size of its table.</summary>
    public double Bits => BitsOf(EdgeCount, Boundary.Length);

    public static double BitsOf(int edges, int boundary) => Math.Min(edges, BitsPerVertex * Math.Max(boundary - 2, 0));

    [MemberNotNull(nameof(Boundary))]
    public void SetHalves(Piece left, Piece right, BoundaryVertex[] boundary)
    {
        Left = left;
        Right = right;
        EdgeCount = left.EdgeCount + right.EdgeCount;
        Boundary = boundary;
    }

    /// <summary>Every piece within this one, each after its two halves.</summary>
    public List<Piece> BottomUp()
    {
        List<Piece> pieces = [];
        Stack<Piece> pending = [];
        pending.Push(this);
        while (pending.TryPop(out var piece))
        {
            pieces.Add(piece);
            if (piece.IsJoin)
            {
                pending.Push(piece.Left);
                pending.Push(piece.Right);
            }
        }

        pieces.Reverse();
        return pieces;
    }
}
