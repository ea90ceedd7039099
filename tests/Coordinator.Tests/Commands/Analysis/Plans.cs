using CstGrid.Core.Catalog;
using CstGrid.Core.Graphs;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;
using CstGrid.Planning.Plans;

namespace CstGrid.Coordinator.Tests.Commands.Analysis;

/// <summary>Short ways to write plans and results.</summary>
internal static class Plans
{
    public static SolverCatalog Solvers { get; } = new([]);

    public static SweepPlan Plan(
        string name,
        IEnumerable<PlannedInstance> instances,
        IEnumerable<SolverSetting> settings,
        int seeds,
        Func<int, int, int, bool>? includes = null
    ) =>
        new(
            name,
            instances.First().Instance.Problem,
            $"name: {name} # </pre><b>x</b>",
            StopAtOptimum: false,
            [.. instances],
            [.. settings],
            [.. Enumerable.Range(1, seeds).Select(seed => (long)seed)],
            includes ?? ((_, _, _) => true)
        );

    /// <param name="text">Such as "tabu add-tenure=5".</param>
    public static SolverSetting Setting(string text) =>
        SolverSetting.Parse(
            Solvers.Find(Problem.Central, text.Split(' ')[0]),
            text.Split(' ').Skip(1).Select(pair => (pair.Split('=')[0], pair.Split('=')[1]))
        );

    public static long ValueOf(this SolverSetting setting, string parameter) =>
        (long)setting.Parameters.Values.Single(entry => entry.Parameter.Name == parameter).Value;

    /// <summary>An instance whose optimum, half its vertices, is proven.</summary>
    public static PlannedInstance Hard(int vertices, int copy = 1)
    {
        var generator = GeneratorCatalog.Find("hard");
        var generated = generator.Generate(
            ParameterSet.Create(generator.Parameters, new Dictionary<string, decimal> { ["vertices"] = vertices }),
            copy
        );
        return new PlannedInstance(
            $"hard-{vertices}-{copy}",
            $"hard-{vertices}",
            """{"generator":"hard","shape":1}""",
            generated.Instance,
            vertices / 2,
            null
        );
    }

    /// <summary>A ring has a lower bound of 1, so any greater objective is only a best known value.</summary>
    public static PlannedInstance Ring(string name, int vertices, long? declaredOptimum = null)
    {
        var graph = new Graph(vertices, [.. Enumerable.Range(0, vertices)], [.. Enumerable.Range(1, vertices - 1), 0]);
        return new PlannedInstance(name, name, "{}", new Instance(graph), null, declaredOptimum);
    }

    /// <summary>A run of 100 iterations at a millisecond each.</summary>
    public static RunResult Run(params (long Iteration, long Objective)[] improvements) =>
        new(
            improvements.Length > 0 ? [] : null,
            improvements.Length > 0 ? improvements[^1].Objective : null,
            null,
            100,
            0.1,
            [.. improvements.Select(step => new Improvement(step.Iteration, step.Iteration / 1000.0, step.Objective))]
        );

    public static RunResult Solve(PlannedInstance planned, SolverSetting setting, long seed) =>
        SolverRunner.Run(planned.Instance, setting, seed, new RunOptions());
}
