using CstGrid.Core.Central.Tabu.Dense;
using CstGrid.Core.Central.Tabu.Sparse;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;
using CstGrid.Core.TabuSearch;

namespace CstGrid.Core.Central.Tabu;

/// <summary>The tabu search for the central tree, on bit rows where the graph fits them.</summary>
internal sealed class TabuSolver : ISolver
{
    public string Name => "tabu";

    public Problem Problem => Problem.Central;

    public string Description =>
        "The paper's tabu search (CSTTS) over edge exchanges, with the paper's settings as defaults.";

    public IReadOnlyList<Parameter> Parameters { get; } =
        TabuSettings.Declare(iterations: 1000, restart: 400, addTenure: 10, removeTenure: 0);

    public double EstimateSeconds(int vertices, int edges, ParameterSet parameters)
    {
        var secondsToStart = 5e-6 + (50e-9 * edges);
        var secondsPerIteration = vertices <= Bits.Capacity ? 0.25e-6 : 0.5e-6 + (2e-9 * vertices);
        return TabuSettings.EstimateSeconds(parameters, secondsToStart, secondsPerIteration);
    }

    public Solution Solve(Instance instance, ParameterSet parameters, long seed, RunMonitor monitor)
    {
        var graph = instance.Graph;
        var rng = new Rng(seed);
        var settings = TabuSettings.From(parameters);
        var rows = BitRows.Of(graph);
        if (rows is null)
        {
            var sparse = new SparseNeighbourhood(graph, rng, monitor);
            return TabuLoop.Run(graph, sparse, new RandomTrees(graph, rng), settings, monitor);
        }

        using var arrays = new RentedArrays();
        var dense = new DenseNeighbourhood(graph, rows, rng, arrays);
        return TabuLoop.Run(graph, dense, new RandomTrees(graph, rng, arrays), settings, monitor, arrays);
    }
}
