using System.Diagnostics;
using CstGrid.Core.Graphs;
using CstGrid.Core.Solving;

namespace CstGrid.Core.TabuSearch;

/// <summary>CSTTS, from section 3 of Makuchowski's paper. The neighbourhood decides which problem it solves.</summary>
/// <remarks>
/// Invariants: the current tree spans the graph; no move that is made is tabu, as there is no aspiration rule; and a
/// move changes the objective by exactly what the neighbourhood predicted.
/// </remarks>
internal static class TabuLoop
{
    public static Solution Run<TNeighbourhood>(
        Graph graph,
        TNeighbourhood current,
        IStartingTrees starts,
        TabuSettings settings,
        RunMonitor monitor,
        RentedArrays? arrays = null
    )
        where TNeighbourhood : struct, INeighbourhood
    {
        current.Load(starts.Next());
        SearchChecks.AssertSpanning(graph, current.Tree);
        monitor.Report(0, current.Objective);
        var best = current.Tree.ToArray();
        if (graph.EdgeCount == graph.Rank)
        {
            // A forest is its own only spanning forest.
            return new Solution(best, Iterations: 0, LowerBound: current.Objective);
        }

        var tabu = new TabuLists(graph.EdgeCount, settings.AddTenure, settings.RemoveTenure, arrays);
        var iteration = 0L;
        var idle = 0L;
        var bestSinceRestart = current.Objective;
        while (!monitor.ShouldStop(iteration))
        {
            if (idle < settings.Restart && current.TryFindBestMove(tabu, out var move))
            {
                Debug.Assert(tabu.Allows(move), "The chosen move is tabu.");
                var predicted = current.Objective + move.Change;
                current.Apply(move);
                Debug.Assert(current.Objective == predicted, "The move's change is not the predicted one.");
                tabu.ForbidUndoing(move);
                idle = current.Objective < bestSinceRestart ? 0 : idle + 1;
                bestSinceRestart = Math.Min(bestSinceRestart, current.Objective);
            }
            else if (monitor.IsInterrupted)
            {
                break;
            }
            else
            {
                // The search has stagnated (section 3.3), or every move is tabu.
                current.Load(starts.Next());
                tabu.Clear();
                idle = 0;
                bestSinceRestart = current.Objective;
            }

            SearchChecks.AssertSpanning(graph, current.Tree);
            iteration++;
            if (monitor.Report(iteration, current.Objective))
            {
                current.Tree.CopyTo(best);
            }
        }

        return new Solution(best, iteration);
    }
}
