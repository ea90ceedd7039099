using System.Diagnostics;
using CstGrid.Core.Graphs;

namespace CstGrid.Core.Regret.Bounds;

/// <summary>
/// Bounds a kernel from below by fictitious play. Each order of the edges gives every edge a net price: its price less
/// the <see cref="Rival"/>'s saving. No tree costs less than its net prices less the rival's least cost, and the same
/// holds for any average of orders. One minimum spanning tree therefore gives a bound. The players take turns: the
/// cheapest tree at the average net prices, and the order of the edges by their shares in the trees so far.
/// </summary>
/// <remarks>
/// Invariant: each of <see cref="_netPrices"/> is at most that of one average of orders. They are whole numbers of
/// ticks above the least price, and every rounding is downwards. docs/regret.md has the proof.
/// </remarks>
internal sealed class RegretGame
{
    /// <summary>After this many rounds, a step is too small for <see cref="StepBits"/>.</summary>
    public const int MostRounds = 2000;

    /// <summary>What a round takes for each edge, in the steps of a <see cref="StepCounter"/>.</summary>
    public const long StepsPerEdge = 15;

    // Prices differ by less than 2^50, so a difference times a step stays within a long.
    private const int StepBits = 12;
    private const int NetPriceBits = 36;

    private readonly RegretKernel _kernel;
    private readonly Rival _rival;
    private readonly RepeatedSort _sort;
    private readonly UnionFind _joined;
    private readonly TreeMixture _trees;
    private readonly long[] _netPrices;
    private readonly long[] _savings;
    private readonly bool[] _inTree;
    private readonly long _leastPrice;
    private readonly int _tickBits;

    public RegretGame(RegretKernel kernel)
    {
        _kernel = kernel;
        _rival = new Rival(kernel);
        _sort = new RepeatedSort(kernel.EdgeCount);
        _joined = new UnionFind(kernel.TreeSide.VertexCount);
        _netPrices = new long[kernel.EdgeCount];
        _savings = new long[kernel.EdgeCount];
        Tree = new int[kernel.TreeSide.Rank];
        _inTree = new bool[kernel.EdgeCount];

        _leastPrice = Enumerable.Range(0, kernel.EdgeCount).Min(kernel.LeastPrice);
        var spread = kernel.Prices.Max() - _leastPrice;
        _tickBits = Math.Max(0, NetPriceBits - 1 - (int)long.Log2(spread));

        // The first tree is the midpoint tree. The first round replaces these prices, which prove nothing.
        for (var edge = 0; edge < kernel.EdgeCount; edge++)
        {
            _netPrices[edge] = (Ticks(kernel.Prices[edge]) + Ticks(kernel.LeastPrice(edge))) / 2;
        }

        var order = ChooseTree().ToArray();
        Array.Reverse(order);
        _trees = new TreeMixture(order);
    }

    public int Rounds { get; private set; }

    /// <summary>No tree costs less.</summary>
    public long Bound { get; private set; } = long.MinValue;

    /// <summary>About the most that further rounds can prove. No proof rests on it.</summary>
    public double Ceiling { get; private set; } = double.PositiveInfinity;

    /// <summary>The cheapest spanning forest at the present net prices.</summary>
    public int[] Tree { get; }

    /// <summary>The edge's share in the trees so far.</summary>
    public double ShareOf(int edge) => _trees.ShareOf(edge);

    /// <summary>The exact cost of <see cref="Tree"/>, for about half the work of a round.</summary>
    public long CostOfTree() => _rival.CostOf(_inTree);

    public void PlayRound()
    {
        Debug.Assert(Rounds < MostRounds, "The game goes on for too long.");
        Rounds++;

        // Later rounds weigh more, so that the start is soon forgotten. The order answers the last tree as if it were
        // played twice, which damps the players' cycling.
        _trees.Add(_inTree, 2 * Rounds);
        var leastRivalCost = _rival.Drop(_trees.Order, _savings);
        Ceiling = Math.Min(Ceiling, MeanNetPrice() - leastRivalCost);
        _trees.Add(_inTree, -Rounds);

        MixNetPrices(step: (2L << StepBits) / (Rounds + 1));
        ChooseTree();
        var ticks = (((Int128)_leastPrice * Tree.Length) - leastRivalCost) << _tickBits;
        foreach (var edge in Tree)
        {
            ticks += _netPrices[edge];
        }

        // Costs are whole units, so the bound alone is rounded up.
        var units = (long)-(-ticks >> _tickBits);
        Bound = Math.Max(Bound, units);
    }

    private long Ticks(long price) => (price - _leastPrice) << _tickBits;

    private double MeanNetPrice()
    {
        var total = 0.0;
        for (var edge = 0; edge < _savings.Length; edge++)
        {
            total += _trees.ShareOf(edge) * (_kernel.Prices[edge] - _savings[edge]);
        }

        return total;
    }

    private void MixNetPrices(long step)
    {
        var prices = _kernel.Prices;
        var netPrices = _netPrices;
        for (var edge = 0; edge < netPrices.Length; edge++)
        {
            var latest = Ticks(prices[edge] - _savings[edge]);
            netPrices[edge] += ((latest - netPrices[edge]) * step) >> StepBits;
        }
    }

    /// <returns>The edges by rising net price.</returns>
    private ReadOnlySpan<int> ChooseTree()
    {
        var graph = _kernel.TreeSide;
        var order = _sort.By(_netPrices);
        _joined.Reset();
        Array.Clear(_inTree);
        var size = 0;
        for (var position = 0; size < Tree.Length; position++)
        {
            var edge = order[position];
            if (_joined.Union(graph.From[edge], graph.To[edge]))
            {
                Tree[size] = edge;
                _inTree[edge] = true;
                size++;
            }
        }

        return order;
    }
}
