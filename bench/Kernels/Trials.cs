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
        var means = new double[Rounds];
        for (var round = 0; round < Rounds; round++)
        {
            var clock = new RunClock(worksOnThisThread: true);
            for (var call = 1; call <= calls; call++)
            {
                work((round * calls) + call);
            }

            means[round] = clock.Seconds * 1e6 / calls;
        }

        Array.Sort(means);
        return means[Rounds / 2];
    }

    /// <summary>
    /// The time of an iteration that evaluates every neighbour from scratch, at the trees that a tuned search passes
    /// through.
    /// </summary>
    /// <param name="treeAfter">The tuned search's tree after so many iterations.</param>
    public static (double Microseconds, double Neighbours) Baseline(
        Graph graph,
        IPlainObjective objective,
        int samples,
        int iterations,
        Func<int, int[]> treeAfter
    )
    {
        // One tree from the middle of each of so many equal parts of the search.
        var trees = new int[samples][];
        for (var sample = 0; sample < samples; sample++)
        {
            trees[sample] = treeAfter(((2 * sample) + 1) * iterations / (2 * samples));
        }

        var plain = new PlainNeighbourhood(graph, objective, new Rng(1));
        var nothingTabu = new TabuLists(graph.EdgeCount, 0, 0);
        var neighbours = new int[samples];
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
        var settings = TabuSettings.From(setting.Parameters);
        var monitor = new RunMonitor(setting.Parameters, new RunOptions { ReplayIterations = iterations });
        TabuLoop.Run(graph, neighbourhood, starts, settings, monitor);
        return neighbourhood.Tree.ToArray();
    }

    public static void PrintHeading(string title, Graph graph) =>
        Console.WriteLine($"\n{title} ({graph.VertexCount} vertices, {graph.EdgeCount} edges): time per iteration");

    public static void Print(string label, double microseconds, string note = "") =>
        Console.WriteLine($"  {label, -46}{microseconds, 14:N3} us  {note}".TrimEnd());
}
