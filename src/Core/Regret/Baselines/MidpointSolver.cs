using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;
using CstGrid.Core.Regret.Bounds;
using CstGrid.Core.Regret.Scenarios;
using CstGrid.Core.Solving;

namespace CstGrid.Core.Regret.Baselines;

internal sealed class MidpointSolver(bool triesUpper) : ISolver
{
    public string Name => triesUpper ? "midpoint-upper" : "midpoint";

    public Problem Problem => Problem.Regret;

    public string Description =>
        triesUpper
            ? "The better of the minimum spanning trees at midpoint and at upper costs."
            : "The minimum spanning tree at midpoint costs. Half its regret is a lower bound.";

    public IReadOnlyList<Parameter> Parameters => [];

    public double EstimateSeconds(int vertices, int edges, ParameterSet parameters) =>
        3e-6 + (edges * (triesUpper ? 400e-9 : 200e-9));

    public Solution Solve(Instance instance, ParameterSet parameters, long seed, RunMonitor monitor)
    {
        var graph = instance.Graph;
        var costs = instance.Costs!;
        var midpoint = ScenarioTree.Midpoint(graph, costs);
        var best = triesUpper ? midpoint.OrBetter(ScenarioTree.Upper(graph, costs)) : midpoint;
        monitor.Report(0, best.Regret);
        return new Solution(best.Edges, Iterations: 0, RegretBound.From(midpoint));
    }
}
