using System.Diagnostics;
using System.Runtime.InteropServices;
using CstGrid.Exact.Proving;

namespace CstGrid.Exact.Central.StateTables;

/// <summary>Makes one table of two: overlays every pair of their states, and drops the dominated results.</summary>
/// <param name="keeps">Whether a vertex stays on the boundary.</param>
/// <param name="paysForRank">Whether a state pays for the cotree's rank that leaves with the other vertices.</param>
internal sealed class TableJoin(StateTable left, StateTable right, Func<int, bool> keeps, bool paysForRank, Spend spend)
{
    // Nominal seconds, as they are spent on the way.
    private const double SetUpWork = 4e-6;
    private const double SetUpWorkPerVertex = 0.3e-6;
    private const double OverlayWork = 60e-9;
    private const double OverlayWorkPerVertex = 3e-9;
    private const double StateWork = 200e-9;
    private const double StateWorkPerStep = 2e-9;
    private const double MostOwed = 200e-6;

    // A coarser count in nominal seconds. It decides the turns of exact, which stored runs repeat.
    private const double WorkPerJoin = 5e-6;
    private const double WorkPerPair = 50e-9;
    private const double WorkPerCandidate = 1e-6;
    private const double WorkPerComparison = 0.2e-9;

    private readonly PartitionJoin _trees = new(left.Tree, right.Tree, keeps);
    private readonly PartitionJoin _cotrees = new(left.Cotree, right.Cotree, keeps);
    private double _owed;

    public StateTable Run()
    {
        spend(SetUpWork + (SetUpWorkPerVertex * (left.Width + right.Width)));
        var candidates = CheapestOverlays();
        var kept = Undominated(candidates);

        // Only the partitions that are still in use go into the new table.
        var trees = new PartitionSet(_trees.Result.Vertices);
        var cotrees = new PartitionSet(_cotrees.Result.Vertices);
        var states = new TableState[kept.Count];
        var sources = new (int Left, int Right)[kept.Count];
        for (var index = 0; index < kept.Count; index++)
        {
            var state = kept[index].State;
            var tree = trees.Add(_trees.Result[state.Tree]);
            var cotree = cotrees.Add(_cotrees.Result[state.Cotree]);
            states[index] = new TableState(tree, cotree, state.Cost);
            sources[index] = (kept[index].Left, kept[index].Right);
        }

        AssertWellFormed(states);
        var ancestry = new Ancestry.OfPair(left.Ancestry, right.Ancestry, sources);
        return new StateTable(trees, cotrees, states, ancestry) { Work = Work(candidates.Length, kept.Count) };
    }

    /// <summary>The cheapest way to reach each pair of partitions.</summary>
    private JoinedState[] CheapestOverlays()
    {
        var leftStates = left.States;
        var rightStates = right.States;
        var trees = _trees;
        var cotrees = _cotrees;
        Dictionary<long, JoinedState> cheapest = [];
        var workPerPair = OverlayWork + (OverlayWorkPerVertex * (left.Width + right.Width));
        for (var inLeft = 0; inLeft < leftStates.Length; inLeft++)
        {
            for (var inRight = 0; inRight < rightStates.Length; inRight++)
            {
                Owe(workPerPair);
                var first = leftStates[inLeft];
                var second = rightStates[inRight];
                var tree = trees.Of(first.Tree, second.Tree);
                var cotree = cotrees.Of(first.Cotree, second.Cotree);
                var rankPaid = paysForRank ? cotree.RankForgotten : 0;
                var cost = first.Cost + second.Cost + tree.Cycles + rankPaid;

                var key = HashKey(tree.Number, cotree.Number);
                ref var known = ref CollectionsMarshal.GetValueRefOrAddDefault(cheapest, key, out var exists);
                if (!exists || cost < known.State.Cost)
                {
                    known = new JoinedState(new TableState(tree.Number, cotree.Number, cost), inLeft, inRight);
                }
            }
        }

        return [.. cheapest.Values];
    }

    // A long hashes to the xor of its halves, so an odd factor spreads the two small numbers first.
    private static long HashKey(int tree, int cotree) => (((long)tree << 32) + cotree) * 0x2545F4914F6CDD1D;

    private List<JoinedState> Undominated(JoinedState[] candidates)
    {
        var keys = Array.ConvertAll(candidates, candidate => SortKey(candidate.State));
        Array.Sort(keys, candidates);

        var split = _cotrees.Result.Vertices.Length;
        var labels = new byte[split + _trees.Result.Vertices.Length];
        var index = new DominanceIndex(split, labels.Length);
        List<JoinedState> kept = [];
        for (var next = 0; next < candidates.Length; next++)
        {
            var stepsBefore = index.Steps;
            var state = candidates[next].State;
            WriteLabels(state, labels);
            if (index.TryAdd(labels, state.Cost))
            {
                kept.Add(candidates[next]);
            }

            Owe(StateWork + (StateWorkPerStep * (index.Steps - stepsBefore)));
        }

        spend(_owed);
        return kept;
    }

    // Spending may read the clock, so small amounts are added up first.
    private void Owe(double work)
    {
        _owed += work;
        if (_owed >= MostOwed)
        {
            spend(_owed);
            _owed = 0;
        }
    }

    // By cost, then by rank, so that whatever dominates a state comes before it.
    private long SortKey(TableState state)
    {
        var rank = _trees.Result.Rank(state.Tree) + _cotrees.Result.Rank(state.Cotree);
        return ((long)state.Cost << 40) + ((long)rank << 32) + state.Cotree;
    }

    /// <summary>Writes a state's two partitions as one: the cotree side's, then the tree side's.</summary>
    private void WriteLabels(TableState state, byte[] labels)
    {
        var cotree = _cotrees.Result[state.Cotree];
        var tree = _trees.Result[state.Tree];
        var split = cotree.Length;
        cotree.CopyTo(labels);
        for (var position = 0; position < tree.Length; position++)
        {
            labels[split + position] = (byte)(split + tree[position]);
        }
    }

    private double Work(int candidateCount, int keptCount)
    {
        var pairs = left.States.Length * right.States.Length;
        var workEach = WorkPerCandidate + (WorkPerComparison * keptCount);
        return WorkPerJoin + (WorkPerPair * pairs) + (candidateCount * workEach);
    }

    [Conditional("DEBUG")]
    private static void AssertWellFormed(TableState[] states)
    {
        Debug.Assert(states.Length > 0, "A table has no state.");
        HashSet<long> seen = new(states.Length);
        var previousCost = 0;
        foreach (var state in states)
        {
            var isNew = seen.Add(HashKey(state.Tree, state.Cotree));
            Debug.Assert(isNew, "Two states have the same partitions.");
            Debug.Assert(previousCost <= state.Cost, "A state's cost is negative or out of order.");
            previousCost = state.Cost;
        }
    }

    /// <summary>A state of the new table, and the state of each old table that it came from.</summary>
    private readonly record struct JoinedState(TableState State, int Left, int Right);
}
