namespace CstGrid.Core.Regret.Annealing;

/// <summary>A window's tree as it moves by edge exchanges, and the best tree that it has been.</summary>
/// <remarks>
/// An edge's price is what it adds to the regret as a tree edge: its upper cost, less what the adversary pays for its
/// rise from the lower. The stored prices may be out of date, so they only choose which exchange to try.
/// <see cref="Change"/> and <see cref="BestChange"/> are exact.
/// </remarks>
internal sealed class ExchangeWalk
{
    private const int NoPosition = -1;
    private const int WorkPerProposal = 3;
    private const int WorkPerCycle = 6;

    private readonly Rng _rng;
    private readonly ParentTree _tree;
    private readonly ScenarioGraph _scenario;
    private readonly bool[] _inTree;
    private readonly BestMarks _best;
    private readonly int[] _chords;
    private readonly long[] _lower;
    private readonly long[] _upper;
    private readonly long[] _prices;
    private readonly int[] _candidates;
    private long _work;

    // At least the stored price of every tree edge. In a dense graph it rules out most chords without their cycles.
    private long _dearestInTree = long.MinValue;

    /// <summary>No edge has a price yet.</summary>
    /// <param name="inTree">By the edges' numbers in the whole.</param>
    public ExchangeWalk(RegretWindow window, bool[] inTree, Rng rng)
    {
        _rng = rng;
        _inTree = Array.ConvertAll(window.Edges, edge => inTree[edge]);
        _best = new BestMarks(_inTree);
        _tree = new ParentTree(window.TreeSide, _inTree);
        _scenario = new ScenarioGraph(window);
        _lower = window.CostsOf(CostKind.Lower);
        _upper = window.CostsOf(CostKind.Upper);
        _prices = new long[window.EdgeCount];
        _candidates = new int[window.TreeSide.VertexCount];
        List<int> chords = [];
        for (var edge = 0; edge < window.EdgeCount; edge++)
        {
            if (_inTree[edge])
            {
                _scenario.Raise(edge);
            }
            else if (window.TreeSide.From[edge] != window.TreeSide.To[edge])
            {
                chords.Add(edge);
            }
        }

        _chords = [.. chords];
        MedianWidth = MedianOfPositiveWidths();
    }

    public int EdgeCount => _inTree.Length;

    /// <summary>The edges outside the tree that could enter it.</summary>
    public int ChordCount => _chords.Length;

    /// <summary>Unlike the mean, it ignores a few intervals that are all but unbounded.</summary>
    public long MedianWidth { get; }

    public bool[] InBest => _best.InBest;

    /// <summary>The tree's regret, less that of the first.</summary>
    public long Change { get; private set; }

    public long BestChange { get; private set; }

    public long Work => _work + _tree.Work + _scenario.Work;

    public void Reprice(int edge)
    {
        _scenario.Raise(edge);
        _prices[edge] = PriceOfRaised(edge, leastPrice: _lower[edge]);
        if (_inTree[edge])
        {
            _dearestInTree = Math.Max(_dearestInTree, _prices[edge]);
        }
        else
        {
            _scenario.Lower(edge);
        }
    }

    /// <summary>Forgets dear edges that have left the tree. It costs a pass over the edges.</summary>
    public void FindDearestInTree()
    {
        _dearestInTree = long.MinValue;
        for (var edge = 0; edge < _inTree.Length; edge++)
        {
            _dearestInTree = Math.Max(_dearestInTree, _inTree[edge] ? _prices[edge] : long.MinValue);
        }

        _work += _inTree.Length / 2;
    }

    /// <summary>Tries to put a chord in place of a random one of the edges that seem dear enough.</summary>
    /// <param name="allowance">The most by which the regret may rise.</param>
    public bool TryAdd(int chordIndex, long allowance)
    {
        var added = _chords[chordIndex];
        _work += WorkPerProposal;
        if (_prices[added] - allowance > _dearestInTree)
        {
            return false;
        }

        _work += WorkPerCycle;
        var cycle = _tree.Cycle(added);
        var position = DrawDearEdge(cycle, leastPrice: _prices[added] - allowance);
        if (position == NoPosition)
        {
            return false;
        }

        var removed = cycle[position];
        _scenario.Raise(added);
        if (!CostsAtMost(allowance, added, removed))
        {
            _scenario.Lower(added);
            return false;
        }

        _scenario.Lower(removed);
        _tree.Exchange(added, position);
        _inTree[added] = true;
        _inTree[removed] = false;
        _best.NoteChange(added);
        _best.NoteChange(removed);
        _chords[chordIndex] = removed;
        _dearestInTree = Math.Max(_dearestInTree, _prices[added]);
        Change += _prices[added] - _prices[removed];
        if (Change <= BestChange)
        {
            BestChange = Change;
            _best.Update();
        }

        return true;
    }

    private long MedianOfPositiveWidths()
    {
        var widths = new long[EdgeCount];
        for (var edge = 0; edge < widths.Length; edge++)
        {
            widths[edge] = _upper[edge] - _lower[edge];
        }

        Array.Sort(widths);
        var points = widths.AsSpan().Count(0);
        return points == widths.Length ? 0 : widths[(points + widths.Length) / 2];
    }

    private int DrawDearEdge(ReadOnlySpan<int> cycle, long leastPrice)
    {
        var prices = _prices;
        var candidates = _candidates;
        var count = 0;
        for (var position = 0; position < cycle.Length; position++)
        {
            candidates[count] = position;
            count += prices[cycle[position]] >= leastPrice ? 1 : 0;
        }

        return count == 0 ? NoPosition : candidates[_rng.Next(count)];
    }

    /// <summary>Prices an exchange while both edges are raised. If it is allowed, both prices are then exact.</summary>
    private bool CostsAtMost(long allowance, int added, int removed)
    {
        _prices[added] = PriceOfRaised(added, leastPrice: _lower[added]);
        var leastPrice = _prices[added] - allowance;
        if (_prices[removed] < leastPrice)
        {
            return false;
        }

        _prices[removed] = PriceOfRaised(removed, leastPrice);
        _dearestInTree = Math.Max(_dearestInTree, _prices[removed]);
        return _prices[removed] >= leastPrice;
    }

    /// <summary>A price below <paramref name="leastPrice"/> may be overstated, though it stays below.</summary>
    private long PriceOfRaised(int edge, long leastPrice)
    {
        var sum = _lower[edge] + _upper[edge];
        var enough = Math.Min(_upper[edge], sum - leastPrice + 1);
        return sum - _scenario.Bottleneck(edge, enough);
    }
}
