using CstGrid.Core.Graphs;
using CstGrid.Core.Solving;

namespace CstGrid.Core.TabuSearch;

/// <summary>CSTTS, from section 3 of Makuchowski's paper. The neighbourhood decides which problem it solves.</summary>
internal static class TabuLoop
{
    public static Solution Run<TNeighbourhood>(
        Graph graph,
        TNeighbourhood current,
        IStartingTrees starts,
        TabuSettings settings,
        RunMonitor monitor
    )
        where TNeighbourhood : struct, INeighbourhood
    {
        current.Load(starts.Next());
        monitor.Report(0, current.Objective);
        var best = current.Tree.ToArray();
        if (graph.EdgeCount == graph.Rank)
        {
            // A forest is its own only spanning forest.
            return new Solution(best, Iterations: 0, LowerBound: current.Objective);
        }

        var tabu = new TabuLists(graph.EdgeCount, settings.AddTenure, settings.RemoveTenure);
        var (iteration, idle, bestSinceRestart) = (0L, 0L, current.Objective);
        while (!monitor.ShouldStop(iteration))
        {
            if (idle < settings.Restart && current.TryFindBestMove(tabu, out var move))
            {
                current.Apply(move);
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
                (idle, bestSinceRestart) = (0, current.Objective);
            }

            if (monitor.Report(++iteration, current.Objective))
            {
                current.Tree.CopyTo(best);
            }
        }

        return new Solution(best, iteration);
    }
}
