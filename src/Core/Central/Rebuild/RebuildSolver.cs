using CstGrid.Core.Graphs;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;

namespace CstGrid.Core.Central.Rebuild;

/// <summary>Reduces the graph, builds a split greedily, and anneals it by ruin and recreate.</summary>
internal sealed class RebuildSolver : ISolver
{
    private const double WorkPerSecond = 3e8;

    internal static readonly Parameter PeakHeat = new(
        "heat",
        ParameterKind.Number,
        0.005m,
        0,
        1,
        "The chance that a move may worsen Δ, at the start of a long cooling."
    );
    internal static readonly Parameter Window = new(
        "window",
        ParameterKind.Whole,
        2000,
        16,
        1_000_000,
        "Graphs over three times as large are also annealed in windows of this many edges."
    );

    public string Name => "rebuild";

    public Problem Problem => Problem.Central;

    public string Description =>
        "Reductions, then annealed ruin and recreate over vertex splits. With no budget it stops by itself.";

    public IReadOnlyList<Parameter> Parameters { get; } = [Budget.Iterations, Budget.TimeLimit, PeakHeat, Window];

    public double EstimateSeconds(int vertices, int edges, ParameterSet parameters)
    {
        var edgesPerIteration = Math.Min(edges, 2 * parameters.Whole(Window));
        var byDefault = SplitSearch.DefaultWorkFor(edges) / WorkPerSecond;
        return StepwiseRun.EstimateSeconds(parameters, setUp: 2e-6 * edges, 3e-7 * edgesPerIteration, byDefault);
    }

    public Solution Solve(Instance instance, ParameterSet parameters, long seed, RunMonitor monitor)
    {
        var graph = instance.Graph;
        var peakHeat = (double)parameters.Number(PeakHeat);
        var windowSize = (int)parameters.Whole(Window);
        var firstTree = Forests.Complete(graph, [.. Enumerable.Range(0, graph.EdgeCount)]);
        SplitSearch SetUp(Action checkpoint) => new(graph, peakHeat, windowSize, new Rng(seed), checkpoint);
        return StepwiseRun.Solve(instance, firstTree, SetUp, parameters, monitor);
    }
}
