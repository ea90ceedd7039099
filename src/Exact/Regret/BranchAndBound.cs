using CstGrid.Core.Central.Reductions;
using CstGrid.Core.Problems;
using CstGrid.Core.Regret.Scenarios;
using CstGrid.Exact.Proving;

namespace CstGrid.Exact.Regret;

/// <summary>Looks for a tree with less regret than <paramref name="best"/>, lowest bound first while memory lasts and depth first after that.</summary>
internal sealed class BranchAndBound(Instance instance, long best, long allowedBytes, Func<bool> isInterrupted)
{
    private const long MostQueueBytes = 256 * Limits.Megabyte;

    private readonly RivalGame _game = new(instance);
    private readonly PreorderForest _forest = new(instance.Graph);
    private readonly PriorityQueue<Node, long> _queue = new();
    private readonly Stack<Node> _dive = [];
    private readonly long _queueLimit =
        Math.Min(allowedBytes / 2, MostQueueBytes) / (200 + ((long)Node.BytesPerEdge * instance.Graph.EdgeCount));
    private bool _hasStarted;

    public long Best { get; private set; } = best;

    public long Bound =>
        _hasStarted
            ? _dive.Concat(_queue.Count > 0 ? [_queue.Peek()] : []).Select(node => node.Bound).Append(Best).Min()
            : 0;

    public bool IsFinished => _hasStarted && _dive.Count == 0 && (_queue.Count == 0 || _queue.Peek().Bound >= Best);

    /// <returns>A tree, when the node held a new best one.</returns>
    public int[]? ExploreNode()
    {
        var node =
            !_hasStarted ? _game.Root()
            : _dive.Count > 0 ? _dive.Pop()
            : _queue.Dequeue();
        _hasStarted = true;
        if (node.Bound >= Best || !_game.Tree.Restrict(node.Choices))
        {
            return null;
        }

        (node, var meanLoss) = _game.Play(node, Best, isInterrupted);
        if (_game.Proven(meanLoss) >= Best)
        {
            return null;
        }

        var tree = _game.Tree.Forest.ToArray();
        var regret = Objective.Of(instance, tree);
        var isBetter = regret < Best;
        Best = Math.Min(Best, regret);
        Branch(node, tree, meanLoss);
        return isBetter ? tree : null;
    }

    // An edge keeps its place if changing it alone lifts the bound to the best regret. When all do, only the tree just judged is left.
    private void Branch(Node node, int[] tree, double meanLoss)
    {
        var rises = CostsOfChange(node.Choices, tree, out var inTree);
        var (chosen, bestScore) = (-1, double.NegativeInfinity);
        for (var edge = 0; edge < rises.Length; edge++)
        {
            if (node.Choices[edge] != Choice.Open)
            {
                continue;
            }

            // The bound is loose where a wide interval belongs to an edge on which both players waver.
            var (inTrees, inRivals) = (node.Trees[edge], node.Rivals[edge]);
            var score = _game.Widths[edge] * inTrees * (1 - inTrees) * (0.01 + (inRivals * (1 - inRivals)));
            if (_game.Proven(meanLoss + rises[edge]) >= Best)
            {
                node.Choices[edge] = inTree[edge] ? Choice.In : Choice.Out;
            }
            else if (score > bestScore)
            {
                (chosen, bestScore) = (edge, score);
            }
        }

        if (chosen >= 0)
        {
            Add(node.With(chosen, Choice.Out));
            Add(node.With(chosen, Choice.In));
        }
    }

    private void Add(Node node)
    {
        if (_dive.Count == 0 && _queue.Count < _queueLimit)
        {
            _queue.Enqueue(node, node.Bound);
        }
        else
        {
            _dive.Push(node);
        }
    }

    /// <summary>For each open edge, the cheapest exchange with another open edge that takes it into the tree or out of it.</summary>
    private double[] CostsOfChange(Choice[] choices, int[] tree, out bool[] inTree)
    {
        var (costs, rises) = (_game.Tree.Costs, new double[choices.Length]);
        Array.Fill(rises, double.PositiveInfinity);
        inTree = Forests.Marks(choices.Length, tree);
        _forest.Load(tree);
        for (var added = 0; added < choices.Length; added++)
        {
            if (choices[added] != Choice.Open || inTree[added])
            {
                continue;
            }

            foreach (var step in _forest.Path(added))
            {
                if (_forest.EdgeOf(step) is var removed && choices[removed] == Choice.Open)
                {
                    var rise = costs[added] - costs[removed];
                    (rises[added], rises[removed]) = (Math.Min(rises[added], rise), Math.Min(rises[removed], rise));
                }
            }
        }

        return rises;
    }
}
