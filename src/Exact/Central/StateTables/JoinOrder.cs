using CstGrid.Core;
using CstGrid.Core.Central.Reductions;
using CstGrid.Exact.Proving;

namespace CstGrid.Exact.Central.StateTables;

/// <summary>
/// A branch decomposition: the order in which a kernel's edges are joined into ever larger pieces. It starts from an
/// <see cref="Elimination"/>, and anneals by rotations so that the tables to be joined stay small.
/// </summary>
internal sealed class JoinOrder
{
    private const double FirstInverseTemperature = 0.4;
    private const double LastInverseTemperature = 8;

    // Nominal seconds.
    private const double WorkPerEdge = 1e-6;
    private const double WorkPerRotation = 200e-9;
    private const double WorkPerEntry = 8e-9;

    private JoinOrder(Piece root, Piece[] joins)
    {
        Root = root;
        foreach (var join in joins)
        {
            Width = Math.Max(Width, join.Boundary.Length);
            Bits = AddBits(Bits, join.Left!.Bits + join.Right!.Bits);
        }
    }

    public Piece Root { get; }

    /// <summary>The most vertices on any join's boundary.</summary>
    public int Width { get; }

    /// <summary>A guess at the logarithm of the work.</summary>
    public double Bits { get; }

    /// <param name="sweeps">How often the annealing tries a rotation at every join.</param>
    /// <param name="tie">A rise of up to this many bits counts as none.</param>
    /// <returns>Null when the kernel is too wide for any table to say much.</returns>
    public static JoinOrder? Find(Kernel kernel, int sweeps, Rng rng, Spend spend, double tie = 0)
    {
        spend(WorkPerEdge * kernel.EdgeCount);
        var boundaries = new Boundaries(kernel);
        var root = new Elimination(kernel, boundaries).Run(rng, spend);
        if (root is null)
        {
            return null;
        }

        Piece[] joins = [.. root.BottomUp().Where(piece => piece.IsJoin)];
        for (var sweep = 0; sweep < sweeps; sweep++)
        {
            var cooling = (LastInverseTemperature - FirstInverseTemperature) * sweep / sweeps;
            var inverseTemperature = FirstInverseTemperature + cooling;
            var entries = 0L;
            foreach (var join in joins)
            {
                TryRotation(join, boundaries, inverseTemperature, tie, rng);
                entries += join.Boundary.Length;
            }

            spend((WorkPerRotation * joins.Length) + (WorkPerEntry * entries));
        }

        return new JoinOrder(root, joins);
    }

    // Turns (outer, (stays, leaves)) into (leaves, (stays, outer)).
    // Judging by the ratio of the work lets small and large joins settle together.
    private static void TryRotation(Piece top, Boundaries boundaries, double inverseTemperature, double tie, Rng rng)
    {
        var coins = rng.NextBits();
        var prefersLeft = (coins & 1) == 0;
        var leftStays = (coins & 2) == 0;

        var left = top.Left!;
        var right = top.Right!;
        var opensLeft = !right.IsJoin || (left.IsJoin && prefersLeft);
        var inner = opensLeft ? left : right;
        var outer = opensLeft ? right : left;
        if (!inner.IsJoin)
        {
            return;
        }

        var stays = leftStays ? inner.Left : inner.Right;
        var leaves = leftStays ? inner.Right : inner.Left;
        var boundary = boundaries.OfJoin(stays, outer);
        var newInnerBits = Piece.BitsOf(stays.EdgeCount + outer.EdgeCount, boundary.Length);
        var bitsAfter = AddBits(stays.Bits + outer.Bits, newInnerBits + leaves.Bits);
        var bitsBefore = AddBits(stays.Bits + leaves.Bits, inner.Bits + outer.Bits);
        var rise = bitsAfter - bitsBefore;
        if (rise <= tie || rng.NextDouble() < Math.Exp(-inverseTemperature * rise))
        {
            inner.SetHalves(stays, outer, boundary.ToArray());
            top.SetHalves(inner, leaves, top.Boundary);
        }
    }

    /// <summary>The logarithm of a sum, from the logarithms of its two terms.</summary>
    private static double AddBits(double first, double second) =>
        Math.Max(first, second) + Math.Log2(1 + double.Exp2(-Math.Abs(first - second)));
}
