using System.Diagnostics;
using CstGrid.Core;
using CstGrid.Core.Problems;

namespace CstGrid.Exact.Regret;

/// <summary>
/// Bounds regret from below. A tree's regret is at least its mean loss to any mixture of rivals, and the tree with the
/// least mean loss is a minimum spanning tree. A good mixture comes from fictitious play: trees and rivals take turns
/// to answer each other's averages.
/// </summary>
/// <remarks>
/// Invariants: the rivals' shares are an average of spanning forests, so each lies in [0, 1] and they add up to the
/// graph's rank. What a mean loss proves is at most the regret of every tree of the subproblem, the game's own answer
/// included. The trees' shares need not be such an average, since no bound rests on them.
/// </remarks>
internal sealed class RivalGame
{
    private const int LeastRounds = 10;
    private const int MostRounds = 100;

    // The drift of the shares grows with the rounds, and after this many is still far within the rounding error.
    private const int MostRootRounds = 2000;

    // The mixtures that a subproblem inherits weigh as much as this many rounds.
    private const int InheritedRounds = 8;

    // On smaller graphs a whole game takes under a millisecond or so, and reading the clock would show.
    private const int EdgesToWatchClock = 2000;

    // A share left to dwindle for ever would become subnormal, and slow.
    private const double LeastShare = 1e-30;

    // Keeps a bound within a long, even when the loss is infinite.
    private const double MostLoss = 1e18;

    private readonly Instance _instance;
    private readonly double[] _lower;
    private readonly double[] _upper;
    private readonly DriftingKruskal _rival;
    private readonly double _roundingError;

    public RivalGame(Instance instance, StepCounter? steps = null)
    {
        _instance = instance;
        var graph = instance.Graph;
        var costs = instance.Costs!;

        // Adding a constant to every cost changes no regret. What is left is a whole number, exact in a double.
        var least = costs.Lower.DefaultIfEmpty().Min();
        _lower = [.. costs.Lower.Select(cost => (double)(cost - least))];
        _upper = [.. costs.Upper.Select(cost => (double)(cost - least))];
        Widths = [.. _upper.Zip(_lower, (upper, lower) => upper - lower)];

        Tree = new DriftingKruskal(graph, steps);
        _rival = new DriftingKruskal(graph, steps);
        var allOpen = new Choice[graph.EdgeCount];
        _rival.TryRestrict(allOpen);

        // A share drifts by a few roundings a round, and forgets them at the rate of the step.
        // Each sum adds one rounding a term.
        _roundingError = (1e-11 + (1e-15 * graph.EdgeCount)) * _upper.Sum();
    }

    /// <summary>Each edge's upper cost less its lower.</summary>
    public double[] Widths { get; }

    /// <summary>
    /// After <see cref="Play"/>, the best answer to the best mixture, and each edge's mean cost against it.
    /// </summary>
    public DriftingKruskal Tree { get; }

    /// <summary>The subproblem of all trees, with one rival to start from.</summary>
    public Subproblem Root()
    {
        _lower.CopyTo(_rival.Costs, 0);
        _rival.Solve();
        var shares = new double[_lower.Length];
        foreach (var edge in _rival.Forest)
        {
            shares[edge] = 1;
        }

        var allOpen = new Choice[shares.Length];
        return new Subproblem(allOpen, TreeShares: shares, RivalShares: shares, Bound: 0);
    }

    /// <summary>The least regret that a mean loss proves, in spite of rounding.</summary>
    public long Proven(double meanLoss) => (long)Math.Ceiling(Math.Min(meanLoss, MostLoss) - _roundingError);

    /// <summary>
    /// Plays on from a subproblem that <see cref="Tree"/> is restricted to, for a while or until its bound reaches
    /// <paramref name="target"/>.
    /// </summary>
    public (Subproblem Played, double MeanLoss) Play(Subproblem subproblem, long target, Func<bool> isInterrupted)
    {
        var treeShares = TreeSharesWithChoices(subproblem);
        var rivalShares = subproblem.RivalShares.ToArray();
        var bestRivalShares = subproblem.RivalShares.ToArray();
        var bestLoss = double.NegativeInfinity;
        var watchesClock = treeShares.Length >= EdgesToWatchClock;
        for (var round = 0; round < MostRounds; round++)
        {
            if (watchesClock && isInterrupted())
            {
                break;
            }

            var loss = AnswerRivals(rivalShares);
            if (loss > bestLoss)
            {
                bestLoss = loss;
                rivalShares.CopyTo(bestRivalShares, 0);
                if (Proven(bestLoss) >= target)
                {
                    AssertSound(bestRivalShares, bestLoss);
                    return (subproblem, bestLoss);
                }
            }

            var step = 1.0 / (InheritedRounds + round);
            Mix(treeShares, Tree.Forest, step);
            var ceiling = AnswerTrees(treeShares);
            Mix(rivalShares, _rival.Forest, step);

            // No mixture of rivals can take more from these trees than their best rival does.
            if (round >= LeastRounds && ceiling < target - 1)
            {
                break;
            }
        }

        var meanLoss = AnswerRivals(bestRivalShares);
        AssertSound(bestRivalShares, meanLoss);
        var bound = Math.Max(subproblem.Bound, Proven(meanLoss));
        return (new Subproblem(subproblem.Choices, treeShares, bestRivalShares, bound), meanLoss);
    }

    /// <summary>One long game over all trees, for an instance on which branching gets nowhere.</summary>
    /// <returns>What each round proves.</returns>
    public IEnumerable<long> PlayAtRoot()
    {
        var root = Root();
        var treeShares = root.TreeShares.ToArray();
        var rivalShares = root.RivalShares;
        Tree.TryRestrict(root.Choices);
        for (var round = 0; round < MostRootRounds; round++)
        {
            var loss = AnswerRivals(rivalShares);
            AssertSound(rivalShares, loss);
            yield return Proven(loss);

            // Later rounds weigh more, so that the arbitrary start is soon forgotten.
            var step = 2.0 / (3 + round);
            Mix(treeShares, Tree.Forest, step);
            AnswerTrees(treeShares);
            Mix(rivalShares, _rival.Forest, step);
        }
    }

    private static double[] TreeSharesWithChoices(Subproblem subproblem)
    {
        var shares = subproblem.TreeShares.ToArray();
        for (var edge = 0; edge < shares.Length; edge++)
        {
            shares[edge] = subproblem.Choices[edge] switch
            {
                Choice.In => 1,
                Choice.Out => 0,
                _ => shares[edge],
            };
        }

        return shares;
    }

    /// <summary>
    /// Finds the tree that loses least to a mixture of rivals. A tree pays the upper cost of each of its edges that the
    /// rival lacks, and the rival the lower cost of each that the tree lacks.
    /// </summary>
    /// <returns>That tree's mean loss.</returns>
    private double AnswerRivals(double[] rivalShares)
    {
        var costs = Tree.Costs;
        var rivalCost = 0.0;
        for (var edge = 0; edge < costs.Length; edge++)
        {
            costs[edge] = _upper[edge] - (Widths[edge] * rivalShares[edge]);
            rivalCost += _lower[edge] * rivalShares[edge];
        }

        var treeCost = Tree.Solve();
        return treeCost - rivalCost;
    }

    /// <summary>Finds the rival that takes most from a mixture of trees.</summary>
    /// <returns>The trees' mean loss to it.</returns>
    private double AnswerTrees(double[] treeShares)
    {
        var costs = _rival.Costs;
        var treeCost = 0.0;
        for (var edge = 0; edge < costs.Length; edge++)
        {
            costs[edge] = _lower[edge] + (Widths[edge] * treeShares[edge]);
            treeCost += _upper[edge] * treeShares[edge];
        }

        var rivalCost = _rival.Solve();
        return treeCost - rivalCost;
    }

    /// <summary>Gives a forest the weight <paramref name="step"/> in a mixture.</summary>
    private static void Mix(double[] shares, int[] forest, double step)
    {
        for (var edge = 0; edge < shares.Length; edge++)
        {
            shares[edge] = shares[edge] < LeastShare ? 0 : shares[edge] * (1 - step);
        }

        foreach (var edge in forest)
        {
            shares[edge] += step;
        }
    }

    [Conditional("DEBUG")]
    private void AssertSound(double[] rivalShares, double meanLoss)
    {
        const double Tolerance = 1e-9;
        var rank = _instance.Graph.Rank;
        Debug.Assert(rivalShares.All(share => share is >= 0 and <= 1 + Tolerance), "A share lies outside [0, 1].");
        Debug.Assert(Math.Abs(rivalShares.Sum() - rank) <= Tolerance * rank, "The shares do not add up to the rank.");

        var regret = Objective.OfSolverTree(_instance, Tree.Forest);
        Debug.Assert(Proven(meanLoss) <= regret, "The game proves more than the regret of its own tree.");
    }
}
