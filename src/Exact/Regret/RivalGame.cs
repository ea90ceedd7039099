using CstGrid.Core.Problems;

namespace CstGrid.Exact.Regret;

/// <summary>
/// Bounds regret from below. A tree's regret is at least its mean loss to any mixture of rivals, and the tree with the least mean loss is
/// a minimum spanning tree. A good mixture comes from fictitious play: trees and rivals take turns to answer each other's averages.
/// </summary>
internal sealed class RivalGame
{
    private const int LeastRounds = 10;
    private const int MostRounds = 100;

    // The mixtures that a node inherits weigh as much as this many rounds.
    private const int Inertia = 8;

    // On smaller graphs a whole game takes under a millisecond or so, and reading the clock would show.
    private const int EdgesToWatchClock = 2000;

    private readonly double[] _lower;
    private readonly double[] _upper;
    private readonly DriftingKruskal _rival;
    private readonly double _roundingError;

    public RivalGame(Instance instance)
    {
        // Adding a constant to every cost changes no regret. What is left is a whole number that a double holds exactly.
        var (graph, costs) = (instance.Graph, instance.Costs!);
        var least = costs.Lower.DefaultIfEmpty().Min();
        _lower = [.. costs.Lower.Select(cost => (double)(cost - least))];
        _upper = [.. costs.Upper.Select(cost => (double)(cost - least))];
        Widths = [.. _upper.Zip(_lower, (upper, lower) => upper - lower)];
        Tree = new DriftingKruskal(graph);
        _rival = new DriftingKruskal(graph);
        _rival.Restrict(new Choice[graph.EdgeCount]);

        // A share drifts by a few roundings a round and forgets them at the rate of the step; each sum adds one rounding a term.
        _roundingError = (1e-11 + (1e-15 * graph.EdgeCount)) * _upper.Sum();
    }

    public double[] Widths { get; }

    /// <summary>After <see cref="Play"/>, the best answer to the best mixture, and each edge's mean cost against it.</summary>
    public DriftingKruskal Tree { get; }

    /// <summary>The node for all trees, with one rival to start from.</summary>
    public Node Root()
    {
        _lower.CopyTo(_rival.Costs, 0);
        _rival.Solve();
        var shares = new double[_lower.Length];
        Array.ForEach(_rival.Forest, edge => shares[edge] = 1);
        return new Node(new Choice[shares.Length], shares, shares, 0);
    }

    /// <summary>The least regret that a mean loss proves, in spite of rounding.</summary>
    public long Proven(double meanLoss) => (long)Math.Ceiling(Math.Min(meanLoss, 1e18) - _roundingError);

    /// <summary>Plays on from a node that <see cref="Tree"/> is restricted to, for a while or until its bound reaches <paramref name="target"/>.</summary>
    public (Node Node, double MeanLoss) Play(Node node, long target, Func<bool> isInterrupted)
    {
        var (trees, rivals, bestRivals) = (node.Trees.ToArray(), node.Rivals.ToArray(), node.Rivals.ToArray());
        for (var edge = 0; edge < trees.Length; edge++)
        {
            trees[edge] = node.Choices[edge] switch
            {
                Choice.In => 1,
                Choice.Out => 0,
                _ => trees[edge],
            };
        }

        var best = double.NegativeInfinity;
        for (var round = 0; round < MostRounds && (trees.Length < EdgesToWatchClock || !isInterrupted()); round++)
        {
            var step = 1.0 / (Inertia + round);
            if (AnswerRivals(rivals) is var loss && loss > best)
            {
                best = loss;
                rivals.CopyTo(bestRivals, 0);
                if (Proven(best) >= target)
                {
                    return (node, best);
                }
            }

            Mix(trees, Tree.Forest, step);
            var ceiling = AnswerTrees(trees);
            Mix(rivals, _rival.Forest, step);

            // No mixture of rivals can take more from these trees than their best rival does.
            if (round >= LeastRounds && ceiling < target - 1)
            {
                break;
            }
        }

        best = AnswerRivals(bestRivals);
        return (new Node(node.Choices, trees, bestRivals, Math.Max(node.Bound, Proven(best))), best);
    }

    // A tree pays the upper cost of each of its edges that the rival lacks, and the rival the lower cost of each that the tree lacks.
    private double AnswerRivals(double[] rivals)
    {
        var (costs, rivalCost) = (Tree.Costs, 0.0);
        for (var edge = 0; edge < costs.Length; edge++)
        {
            costs[edge] = _upper[edge] - (Widths[edge] * rivals[edge]);
            rivalCost += _lower[edge] * rivals[edge];
        }

        return Tree.Solve() - rivalCost;
    }

    private double AnswerTrees(double[] trees)
    {
        var (costs, treeCost) = (_rival.Costs, 0.0);
        for (var edge = 0; edge < costs.Length; edge++)
        {
            costs[edge] = _lower[edge] + (Widths[edge] * trees[edge]);
            treeCost += _upper[edge] * trees[edge];
        }

        return treeCost - _rival.Solve();
    }

    private static void Mix(double[] shares, int[] forest, double step)
    {
        for (var edge = 0; edge < shares.Length; edge++)
        {
            // A share left to dwindle for ever would become subnormal, and slow.
            shares[edge] = shares[edge] < 1e-30 ? 0 : shares[edge] * (1 - step);
        }

        foreach (var edge in forest)
        {
            shares[edge] += step;
        }
    }
}
