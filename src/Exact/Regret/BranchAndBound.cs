using System.Diagnostics;
using CstGrid.Core;
using CstGrid.Core.Central.Reductions;
using CstGrid.Core.Problems;
using CstGrid.Core.Regret.Scenarios;
using CstGrid.Exact.Proving;

namespace CstGrid.Exact.Regret;

/// <summary>
/// Looks for a tree with less regret than <paramref name="best"/>, lowest bound first while memory lasts and depth
/// first after that.
/// </summary>
/// <remarks>
/// Invariants: every tree with less regret than <see cref="Best"/> lies in a waiting subproblem, and none has less
/// than that subproblem's bound. So <see cref="Bound"/> never exceeds the optimum. The tree that a subproblem is
/// branched on agrees with its choices, and no exchange of open edges makes it cheaper at the game's costs.
/// </remarks>
/// <param name="steps">It must not throw, since a node that is left half explored would be lost to the bound.</param>
internal sealed class BranchAndBound(
    Instance instance,
    long best,
    long allowedBytes,
    Func<bool> isInterrupted,
    StepCounter? steps = null
)
{
    private const long MostQueueBytes = 256 * Limits.Megabyte;

    private readonly RivalGame _game = new(instance, steps);
    private readonly PreorderForest _forest = new(instance.Graph, steps);
    private readonly PriorityQueue<Subproblem, long> _queue = new();
    private readonly Stack<Subproblem> _dive = [];
    private readonly long _queueLimit =
        Math.Min(allowedBytes / 2, MostQueueBytes) / Subproblem.EstimateBytes(instance.Graph.EdgeCount);
    private bool _hasStarted;

    public long Best { get; private set; } = best;

    public long Bound
    {
        get
        {
            if (!_hasStarted)
            {
                return 0;
            }

            var bound = LeastQueuedBound();
            foreach (var subproblem in _dive)
            {
                bound = Math.Min(bound, subproblem.Bound);
            }

            return Math.Min(bound, Best);
        }
    }

    public bool IsFinished => _hasStarted && _dive.Count == 0 && LeastQueuedBound() >= Best;

    /// <summary>Takes note of the regret of a tree that was found elsewhere.</summary>
    public void Tighten(long regret) => Best = Math.Min(Best, regret);

    /// <returns>A tree, when the node held a new best one.</returns>
    public int[]? ExploreNode()
    {
        var subproblem = TakeNext();
        if (subproblem.Bound >= Best || !_game.Tree.TryRestrict(subproblem.Choices))
        {
            return null;
        }

        var (played, meanLoss) = _game.Play(subproblem, Best, isInterrupted);
        if (_game.Proven(meanLoss) >= Best)
        {
            return null;
        }

        var tree = _game.Tree.Forest.ToArray();
        var regret = Objective.OfSolverTree(instance, tree);
        Debug.Assert(played.Bound <= regret, "A subproblem's bound exceeds the regret of one of its trees.");

        var isBetter = regret < Best;
        Best = Math.Min(Best, regret);
        Branch(played, tree, meanLoss);
        return isBetter ? tree : null;
    }

    private long LeastQueuedBound() => _queue.Count > 0 ? _queue.Peek().Bound : long.MaxValue;

    private Subproblem TakeNext()
    {
        if (!_hasStarted)
        {
            _hasStarted = true;
            return _game.Root();
        }

        return _dive.Count > 0 ? _dive.Pop() : _queue.Dequeue();
    }

    // An edge keeps its place if changing it alone lifts the bound to the best regret.
    // When all do, only the tree just judged is left.
    private void Branch(Subproblem subproblem, int[] tree, double meanLoss)
    {
        var choices = subproblem.Choices;
        var inTree = Forests.Marks(choices.Length, tree);
        var rises = CostsOfChange(choices, tree, inTree);
        int? branchEdge = null;
        var bestScore = double.NegativeInfinity;
        for (var edge = 0; edge < rises.Length; edge++)
        {
            if (choices[edge] != Choice.Open)
            {
                continue;
            }

            var score = BranchingScore(subproblem, edge);
            if (_game.Proven(meanLoss + rises[edge]) >= Best)
            {
                choices[edge] = inTree[edge] ? Choice.In : Choice.Out;
            }
            else if (score > bestScore)
            {
                branchEdge = edge;
                bestScore = score;
            }
        }

        AssertAgrees(inTree, choices);
        if (branchEdge is not null)
        {
            Add(subproblem.With(branchEdge.Value, Choice.Out));
            Add(subproblem.With(branchEdge.Value, Choice.In));
        }
    }

    // The bound is loose where a wide interval belongs to an edge on which both players waver.
    private double BranchingScore(Subproblem subproblem, int edge)
    {
        var treeShare = subproblem.TreeShares[edge];
        var rivalShare = subproblem.RivalShares[edge];
        var rivalVariance = rivalShare * (1 - rivalShare);
        return _game.Widths[edge] * treeShare * (1 - treeShare) * (0.01 + rivalVariance);
    }

    private void Add(Subproblem subproblem)
    {
        if (_dive.Count == 0 && _queue.Count < _queueLimit)
        {
            _queue.Enqueue(subproblem, subproblem.Bound);
        }
        else
        {
            _dive.Push(subproblem);
        }
    }

    /// <summary>
    /// For each open edge, the cheapest exchange with another open edge that takes it into the tree or out of it.
    /// </summary>
    private double[] CostsOfChange(Choice[] choices, int[] tree, bool[] inTree)
    {
        var costs = _game.Tree.Costs;
        var rises = new double[choices.Length];
        Array.Fill(rises, double.PositiveInfinity);
        _forest.Load(tree);
        for (var added = 0; added < choices.Length; added++)
        {
            if (choices[added] != Choice.Open || inTree[added])
            {
                continue;
            }

            foreach (var step in _forest.Path(added))
            {
                var removed = _forest.EdgeOf(step);
                if (choices[removed] == Choice.Open)
                {
                    var rise = costs[added] - costs[removed];
                    Debug.Assert(rise >= 0, "An exchange makes the game's tree cheaper.");
                    rises[added] = Math.Min(rises[added], rise);
                    rises[removed] = Math.Min(rises[removed], rise);
                }
            }
        }

        return rises;
    }

    [Conditional("DEBUG")]
    private static void AssertAgrees(bool[] inTree, Choice[] choices)
    {
        for (var edge = 0; edge < choices.Length; edge++)
        {
            var opposite = inTree[edge] ? Choice.Out : Choice.In;
            Debug.Assert(choices[edge] != opposite, "The tree goes against a choice of its subproblem.");
        }
    }
}
