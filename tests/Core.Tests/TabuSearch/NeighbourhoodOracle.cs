using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;
using CstGrid.Core.TabuSearch;

namespace CstGrid.Core.Tests.TabuSearch;

/// <summary>Checks a tuned neighbourhood against one that evaluates every move from scratch.</summary>
internal static class NeighbourhoodOracle
{
    /// <summary>
    /// Walks mostly by the tuned choice, and now and then by any move or a restart, to reach the states that a search
    /// avoids.
    /// </summary>
    public static void AssertAgreesAlongAWalk(
        Instance instance,
        INeighbourhood tuned,
        IPlainObjective objective,
        Random random,
        int steps
    )
    {
        var graph = instance.Graph;
        var rng = new Rng(random.Next());
        var plain = new PlainNeighbourhood(graph, objective, rng);
        var starts = new RandomTrees(graph, rng);
        var tabu = new TabuLists(graph.EdgeCount, addTenure: random.Next(6), removeTenure: random.Next(3));
        tuned.Load(starts.Next());
        for (var step = 0; step < steps; step++)
        {
            plain.Load(tuned.Tree);
            var before = Objective.Of(instance, tuned.Tree);
            var allowed = plain.AllowedMoves(tabu);
            Assert.Equal((before, before), (tuned.Objective, plain.Objective));
            Assert.Equal(allowed.Count > 0, tuned.TryFindBestMove(tabu, out var move));
            if (allowed.Count == 0 || random.Next(50) == 0)
            {
                tuned.Load(starts.Next());
                tabu.Clear();
                continue;
            }

            Assert.True(allowed.Contains(move), $"{move} is tabu, mispriced or no move at all");
            Assert.Equal(allowed.Min(other => other.Change), move.Change);
            move = random.Next(5) == 0 ? allowed[random.Next(allowed.Count)] : move;
            tuned.Apply(move);
            tabu.ForbidUndoing(move);
            Assert.Equal(before + move.Change, tuned.Objective);
        }
    }

    /// <summary>
    /// At each tree of a search, a chi-squared test of repeated draws, and one more over all the trees together.
    /// </summary>
    /// <returns>The changes for which there was a tie.</returns>
    public static HashSet<long> AssertDrawsUniformlyAlongASearch(
        Graph graph,
        INeighbourhood tuned,
        IPlainObjective objective,
        int tenure,
        int steps
    )
    {
        const int DrawsPerMove = 30;
        var plain = new PlainNeighbourhood(graph, objective, new Rng(1));
        var tabu = new TabuLists(graph.EdgeCount, tenure, tenure / 3);
        var tiedChanges = new HashSet<long>();
        var total = 0.0;
        var totalFreedom = 0;
        tuned.Load(new RandomTrees(graph, new Rng(2)).Next());
        for (var step = 0; step < steps && tuned.TryFindBestMove(tabu, out var move); step++)
        {
            plain.Load(tuned.Tree);
            var counts = plain
                .AllowedMoves(tabu)
                .GroupBy(allowed => allowed.Change)
                .MinBy(group => group.Key)
                .ToDictionary(best => best, _ => 0);
            for (var draw = 0; draw < DrawsPerMove * counts.Count; draw++)
            {
                tuned.TryFindBestMove(tabu, out move);
                counts[move]++;
            }

            var chiSquared = counts.Values.Sum(count => Math.Pow(count - DrawsPerMove, 2) / DrawsPerMove);
            AssertPlausible(chiSquared, counts.Count - 1);
            Assert.DoesNotContain(0, counts.Values);
            total += chiSquared;
            totalFreedom += counts.Count - 1;
            tiedChanges.UnionWith(counts.Keys.Skip(1).Select(tied => tied.Change));
            tuned.Apply(move);
            tabu.ForbidUndoing(move);
        }

        AssertPlausible(total, totalFreedom);
        return tiedChanges;
    }

    // Five standard deviations, and room for the long tail at few degrees of freedom.
    private static void AssertPlausible(double chiSquared, int freedom) =>
        Assert.InRange(chiSquared, 0, freedom + (5 * Math.Sqrt(2 * freedom)) + 12);
}
