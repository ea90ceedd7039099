using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;
using CstGrid.Core.Regret.Bounds;
using CstGrid.Core.Regret.Reductions;
using CstGrid.Core.Regret.Scenarios;
using CstGrid.Core.Solving;
using CstGrid.Core.TabuSearch;

namespace CstGrid.Core.Regret.Tabu;

/// <summary>The tabu search for the min-max regret tree.</summary>
internal sealed class RegretTabuSolver : ISolver
{
    public string Name => "tabu";

    public Problem Problem => Problem.Regret;

    public string Description => "The paper's tabu search on the reduced graph, starting from the midpoint-upper tree.";

    public IReadOnlyList<Parameter> Parameters { get; } =
        TabuSettings.Declare(iterations: 5000, restart: 30, addTenure: 5, removeTenure: 1);

    public double EstimateSeconds(int vertices, int edges, ParameterSet parameters) =>
        TabuSettings.EstimateSeconds(parameters, 20e-6 + (300e-9 * edges), 100e-9 * vertices);

    public Solution Solve(Instance instance, ParameterSet parameters, long seed, RunMonitor monitor)
    {
        var reduction = new RegretReduction(instance.Graph, instance.Costs!);
        var graph = reduction.Graph;
        var costs = reduction.Costs;
        var midpoint = ScenarioTree.Midpoint(graph, costs);
        var first = midpoint.OrBetter(ScenarioTree.Upper(graph, costs));

        var rng = new Rng(seed);
        var starts = new ScenarioStarts(graph, costs, first.Edges, rng);
        var neighbourhood = new RegretNeighbourhood(graph, costs, rng);
        var solution = TabuLoop.Run(graph, neighbourhood, starts, TabuSettings.From(parameters), monitor);
        return new Solution(reduction.Expand(solution.Tree!), solution.Iterations, RegretBound.From(midpoint));
    }
}
