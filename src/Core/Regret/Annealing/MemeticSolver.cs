using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;
using CstGrid.Core.Regret.Scenarios;
using CstGrid.Core.Solving;

namespace CstGrid.Core.Regret.Annealing;

/// <summary>Anneals trees and merges them, with the central search's help where intervals overlap widely.</summary>
internal sealed class MemeticSolver(ICentralMethods central) : ISolver
{
    private const double WorkPerSecond = 2e8;

    internal static readonly Parameter PeakHeat = new(
        "heat",
        ParameterKind.Number,
        0.14m,
        0,
        10,
        "A cooling starts by allowing half the moves that lose this share of the median width. Equal intervals ignore it."
    );

    public string Name => "memetic";

    public Problem Problem => Problem.Regret;

    public string Description =>
        "Reductions, then trees that are annealed and merged. With no budget it stops by itself.";

    public IReadOnlyList<Parameter> Parameters { get; } = [Budget.Iterations, Budget.TimeLimit, PeakHeat];

    public double EstimateSeconds(int vertices, int edges, ParameterSet parameters)
    {
        var byDefault = MemeticSearch.DefaultWorkFor(edges) / WorkPerSecond;
        return StepwiseRun.EstimateSeconds(parameters, setUp: 2e-6 * edges, perIteration: 3e-5, byDefault);
    }

    public Solution Solve(Instance instance, ParameterSet parameters, long seed, RunMonitor monitor)
    {
        var graph = instance.Graph;
        var costs = instance.Costs!;
        var heat = (double)parameters.Number(PeakHeat);
        return StepwiseRun.Solve(instance, ScenarioTree.MidpointEdges(graph, costs), SetUp, parameters, monitor);

        IStepwiseSearch SetUp(Action checkpoint)
        {
            var rng = new Rng(seed);
            if (EqualIntervalSearch.CommonWidth(costs) is { } width)
            {
                return new EqualIntervalSearch(central.Search(graph, rng, checkpoint), width);
            }

            return new MemeticSearch(instance, heat, central, rng, checkpoint);
        }
    }
}
