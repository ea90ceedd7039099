using CstGrid.Core;
using CstGrid.Core.Catalog;
using CstGrid.Core.Graphs;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;
using CstGrid.Core.TabuSearch;

namespace CstGrid.Bench.Kernels;

internal static class Trials
{
    private const int Rounds = 5;

    public static Instance Generate(string family, long seed, params (string, string)[] settings)
    {
        var generator = GeneratorCatalog.Find(family);
        return generator.Generate(ParameterSet.Parse(family, generator.Parameters, settings), seed).Instance;
    }

    public static SolverSetting Setting(Problem problem, string solver, params (string, string)[] settings) =>
        SolverSetting.Parse(new SolverCatalog([]).Find(problem, solver), settings);

    /// <summary>The median, over five rounds after a warm-up, of the mean processor time of a call.</summary>
    /// <param name="work">Given a number that no other timed call gets, for a seed.</param>
    public static double Microseconds(int calls, Action<int> work)
    {
        work(0);
        return Enumerable
            .Range(0, Rounds)
            .Select(round =>
            {
                var clock = new RunClock(worksOnThisThread: true);
                for (var call = 1; call <= calls; call++)
                {
                    work((round * calls) + call);
                }

                return clock.Seconds * 1e6 / calls;
            })
            .Order()
            .ElementAt(Rounds / 2);
    }

    /// <summary>The time of an iteration that evaluates every neighbour from scratch, at the trees that a tuned search passes through.</summary>
    /// <param name="treeAfter">The tuned search's tree after so many iterations.</param>
    public static (double Microseconds, double Neighbours) Baseline(
        Graph graph,
        IPlainObjective objective,
        int samples,
        int iterations,
        Func<int, int[]> treeAfter
    )
    {
        var trees = Enumerable
            .Range(0, samples)
            .Select(sample => treeAfter(((2 * sample) + 1) * iterations / (2 * samples)))
            .ToArray();
        var (plain, nothingTabu, neighbours) = (
            new PlainNeighbourhood(graph, objective, new Rng(1)),
            new TabuLists(graph.EdgeCount, 0, 0),
            new int[samples]
        );
        var microseconds = Microseconds(samples, call =>
        {
            plain.Load(trees[call % samples]);
            neighbours[call % samples] = plain.AllowedMoves(nothingTabu).Count;
        });
        return (microseconds, neighbours.Average());
    }

    /// <returns>The tree that the search holds at the end, which need not be its best.</returns>
    public static int[] Search<TNeighbourhood>(
        Graph graph,
        TNeighbourhood neighbourhood,
        IStartingTrees starts,
        SolverSetting setting,
        long iterations
    )
        where TNeighbourhood : struct, INeighbourhood
    {
        TabuLoop.Run(
            graph,
            neighbourhood,
            starts,
            TabuSettings.From(setting.Parameters),
            new RunMonitor(setting.Parameters, new RunOptions { ReplayIterations = iterations })
        );
        return neighbourhood.Tree.ToArray();
    }

    public static void Print(string label, double microseconds, string note = "") =>
        Console.WriteLine($"  {label, -46}{microseconds, 14:N3} us  {note}".TrimEnd());
}
