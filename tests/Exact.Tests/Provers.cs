using CstGrid.Core.Catalog;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;

namespace CstGrid.Exact.Tests;

internal static class Provers
{
    public static RunResult Run(
        string solver,
        Instance instance,
        RunOptions options = null,
        long seed = 1,
        params (string, string)[] settings
    ) =>
        SolverRunner.Run(
            instance,
            SolverSetting.Parse(new SolverCatalog(ExactSolvers.All).Find(instance.Problem, solver), settings),
            seed,
            options ?? new RunOptions()
        );

    public static Instance Generate(string family, int vertices, long seed = 1, params (string, string)[] settings)
    {
        var generator = GeneratorCatalog.Find(family);
        return generator
            .Generate(
                ParameterSet.Parse(family, generator.Parameters, [("vertices", $"{vertices}"), .. settings]),
                seed
            )
            .Instance;
    }

    public static Instance NearlyAlike(Instance central)
    {
        var random = new Random(1);
        var lower = central.Graph.From.Select(_ => (long)random.Next(4)).ToArray();
        var upper = central.Graph.From.Select(_ => 100L + random.Next(4)).ToArray();
        return new Instance(central.Graph, new IntervalCosts(lower, upper));
    }

    public static IEnumerable<Instance> RandomGraphs(int count)
    {
        var random = new Random(count);
        return Enumerable.Range(0, count).Select(_ => new Instance(BruteForce.RandomGraph(random)));
    }

    public static RunMonitor Unlimited() =>
        new(ParameterSet.Create([], new Dictionary<string, decimal>()), new RunOptions());

    public static void AssertProves(long optimum, RunResult result) =>
        Assert.Equal<(long?, long?)>((optimum, optimum), (result.Objective, result.LowerBound));
}
