using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;
using CstGrid.Core.Regret.Reductions;
using CstGrid.Core.Regret.Scenarios;

namespace CstGrid.Core.Regret.Bounds;

/// <summary>Lower bounds on regret, with their effort capped by counted work. docs/regret.md has the proofs.</summary>
internal static class RegretBound
{
    /// <summary>Work is rounds of the game times edges. A unit takes about 60 ns within the caches.</summary>
    public const long UsualWork = 1_000_000;

    // A graph that is too large for the game is reduced only if it is dense, and so may lose nearly all its edges.
    private const int MaxEdgesToReduce = 2_000_000;
    private const int LeastEdgesPerVertex = 20;

    // With fewer rounds the midpoint tree's bound is often better, and more add little.
    private const int LeastRounds = 3;
    private const int UsualRounds = 200;

    private const int RoundsPerJudgedTree = 8;

    /// <summary>The better of the midpoint tree's bound and the game's.</summary>
    /// <exception cref="OperationCanceledException"><paramref name="cancellation"/> fired.</exception>
    public static long Of(Graph graph, IntervalCosts costs, CancellationToken cancellation)
    {
        var midpoint = ScenarioTree.Midpoint(graph, costs);
        if (!IsWorthReducing(graph))
        {
            return From(midpoint);
        }

        cancellation.ThrowIfCancellationRequested();
        var reduction = new RegretReduction(graph, costs);
        bool IsCancelled() => cancellation.IsCancellationRequested;
        var played = OfReduced(reduction.Graph, reduction.Costs, UsualWork, midpoint.Regret, IsCancelled);
        cancellation.ThrowIfCancellationRequested();
        return Math.Max(From(midpoint), played);
    }

    /// <summary>
    /// The midpoint tree's regret is at most twice the optimum (Kasperski and Zieliński 2006), and the optimum is a
    /// whole number of units.
    /// </summary>
    public static long From(ScenarioTree midpoint) => (midpoint.Regret + 1) / 2;

    /// <summary>The game's bound, block by block. It is 0 when the work pays for too few rounds.</summary>
    /// <param name="graph">It has no loops. Reducing it first saves work.</param>
    /// <param name="work">In the units of <see cref="UsualWork"/>.</param>
    /// <param name="knownRegret">That of any tree. The game ends if it gets there.</param>
    /// <param name="isInterrupted">Is asked before each round. What was proven until then is returned.</param>
    /// <param name="mostRounds">Up to <see cref="RegretGame.MostRounds"/>.</param>
    public static long OfReduced(
        Graph graph,
        IntervalCosts costs,
        long work,
        long knownRegret = long.MaxValue,
        Func<bool>? isInterrupted = null,
        int mostRounds = UsualRounds
    )
    {
        var rounds = Math.Min(mostRounds, work / Math.Max(1, graph.EdgeCount));
        if (rounds < LeastRounds)
        {
            return 0;
        }

        // The largest block is last, where it gains most from stopping early.
        var bound = 0L;
        foreach (var block in RegretBlock.Split(graph, costs).OrderBy(block => block.Edges.Length))
        {
            if (bound >= knownRegret || isInterrupted?.Invoke() == true)
            {
                break;
            }

            bound += Play(block, rounds, knownRegret - bound, isInterrupted);
        }

        return bound;
    }

    private static bool IsWorthReducing(Graph graph)
    {
        var isDense = graph.EdgeCount / LeastEdgesPerVertex >= graph.Rank;
        return graph.EdgeCount <= (isDense ? MaxEdgesToReduce : UsualWork / LeastRounds);
    }

    private static long Play(RegretBlock block, long rounds, long target, Func<bool>? isInterrupted)
    {
        var game = new RegretGame(RegretKernel.Of(block.Graph, block.Costs));
        while (game.Rounds < rounds && game.Bound < Math.Min(target, game.Ceiling) && isInterrupted?.Invoke() != true)
        {
            game.PlayRound();

            // The game's own tree is often optimal, and then shows when to stop.
            if (game.Rounds % RoundsPerJudgedTree == 0)
            {
                target = Math.Min(target, game.CostOfTree());
            }
        }

        return Math.Max(0, game.Bound);
    }
}
