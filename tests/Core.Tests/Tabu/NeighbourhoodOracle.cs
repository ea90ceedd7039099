using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;
using CstGrid.Core.Tabu;

namespace CstGrid.Core.Tests.Tabu;

/// <summary>Checks a tuned neighbourhood against one that evaluates every move from scratch.</summary>
internal static class NeighbourhoodOracle
{
    public static RunMonitor Unlimited() => new(ParameterSet.Create([], new Dictionary<string, decimal>()), new RunOptions());

    /// <summary>Walks mostly by the tuned choice, and now and then by any move or a restart, to reach the states that a search avoids.</summary>
    public static void AssertAgreesAlongAWalk(Instance instance, INeighbourhood tuned, IPlainObjective objective, Random random, int steps)
    {
        var (graph, rng) = (instance.Graph, new Rng(random.Next()));
        var (plain, starts) = (new PlainNeighbourhood(graph, objective, rng), new RandomTrees(graph, rng));
        var tabu = new TabuLists(graph.EdgeCount, addTenure: random.Next(6), removeTenure: random.Next(3));
        tuned.Load(starts.Next());
        for (var step = 0; step < steps; step++)
        {
            plain.Load(tuned.Tree);
            var (before, allowed) = (Objective.Of(instance, tuned.Tree), plain.AllowedMoves(tabu));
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

    /// <summary>A chi-squared test of repeated draws from one state, about five standard deviations wide.</summary>
    /// <returns>The best moves.</returns>
    public static List<Move> AssertDrawsUniformly(INeighbourhood tuned, PlainNeighbourhood plain, TabuLists tabu)
    {
        const int DrawsPerMove = 40;
        plain.Load(tuned.Tree);
        var allowed = plain.AllowedMoves(tabu);
        var least = allowed.Select(move => move.Change).DefaultIfEmpty().Min();
        var counts = allowed.Where(move => move.Change == least).ToDictionary(move => move, _ => 0);
        for (var draw = 0; draw < DrawsPerMove * counts.Count; draw++)
        {
            Assert.True(tuned.TryFindBestMove(tabu, out var move));
            counts[move]++;
        }

        var chiSquared = counts.Values.Sum(count => Math.Pow(count - DrawsPerMove, 2) / DrawsPerMove);
        Assert.InRange(chiSquared, 0, counts.Count + (5 * Math.Sqrt(2 * counts.Count)) + 10);
        Assert.DoesNotContain(0, counts.Values);
        return [.. counts.Keys];
    }
}
