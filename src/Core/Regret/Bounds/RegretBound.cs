using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;
using CstGrid.Core.Regret.Reductions;
using CstGrid.Core.Regret.Scenarios;

namespace CstGrid.Core.Regret.Bounds;

/// <summary>Lower bounds on regret, with their effort capped by counted work. docs/regret.md has the proofs.</summary>
internal static class RegretBound
{
    /// <summary>Work is rounds of the game times edges. One unit takes about 60 ns while the graph fits the caches.</summary>
    public const long UsualWork = 1_000_000;

    private const int MaxEdgesToReduce = 2_000_000;

    // Fewer rounds seldom beat the midpoint tree's bound, and more add little.
    private const int LeastRounds = 4;
    private const int UsualRounds = 200;

    /// <summary>The better of the midpoint tree's bound and the game's.</summary>
    /// <exception cref="OperationCanceledException"><paramref name="cancellation"/> fired.</exception>
    public static long Of(Graph graph, IntervalCosts costs, CancellationToken cancellation)
    {
        var midpoint = ScenarioTree.Midpoint(graph, costs);
        if (graph.EdgeCount > MaxEdgesToReduce)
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

            var game = new RegretGame(RegretKernel.Of(block.Graph, block.Costs));
            while (game.Rounds < rounds && CanRise(game, knownRegret - bound) && isInterrupted?.Invoke() != true)
            {
                game.PlayRound();
            }

            bound += Math.Max(0, game.Bound);
        }

        return bound;
    }

    private static bool CanRise(RegretGame game, long target) => game.Bound < Math.Min(target, game.Ceiling);
}
