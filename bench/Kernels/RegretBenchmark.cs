using CstGrid.Core;
using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;
using CstGrid.Core.Regret.Reductions;
using CstGrid.Core.Regret.Scenarios;
using CstGrid.Core.Regret.Tabu;

namespace CstGrid.Bench.Kernels;

/// <summary>Both versions search the same graph, so the ratio owes nothing to the reduction.</summary>
internal static class RegretBenchmark
{
    private const int Iterations = 2000;

    private static readonly string[] Families = ["interval-uniform", "interval-euclidean", "interval-clustered"];

    public static void Run()
    {
        foreach (var family in Families)
        {
            var instance = Trials.Generate(family, 1, ("vertices", "100"));
            var reduction = new RegretReduction(instance.Graph, instance.Costs);
            Compare($"{family}, complete", instance.Graph, instance.Costs);
            Compare($"{family}, reduced", reduction.Graph, reduction.Costs);
        }
    }

    private static void Compare(string title, Graph graph, IntervalCosts costs)
    {
        var tabu = Trials.Setting(Problem.Regret, "tabu");
        var start = ScenarioTree.Midpoint(graph, costs).Edges;
        int[] Search(int seed, int iterations)
        {
            var rng = new Rng(seed);
            var neighbourhood = new RegretNeighbourhood(graph, costs, rng);
            var starts = new ScenarioStarts(graph, costs, start, rng);
            return Trials.Search(graph, neighbourhood, starts, tabu, iterations);
        }

        Trials.PrintHeading($"Regret, {title}", graph);
        var (baseline, neighbours) = Trials.Baseline(
            graph,
            new PlainRegret(graph, costs),
            samples: 3,
            Iterations,
            iterations => Search(iterations, iterations)
        );
        Trials.Print("a minimum spanning tree for each neighbour", baseline, $"{neighbours:N0} neighbours");
        var tuned = Trials.Microseconds(3, seed => Search(seed, Iterations)) / Iterations;
        Trials.Print("repairing the adversary's tree", tuned, $"{baseline / tuned:N0} times faster");
    }
}
