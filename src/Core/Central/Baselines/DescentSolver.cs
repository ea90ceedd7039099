using CstGrid.Core.Central.Tabu.Sparse;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;
using CstGrid.Core.TabuSearch;

namespace CstGrid.Core.Central.Baselines;

/// <summary>
/// The local improvement baseline: the tabu search's start and moves, ended at the first local optimum.
/// </summary>
internal sealed class DescentSolver : ISolver
{
    public string Name => "descent";

    public Problem Problem => Problem.Central;

    public string Description =>
        "Local improvement baseline: from a random tree, makes improving edge exchanges until there is none.";

    public IReadOnlyList<Parameter> Parameters { get; } = [Budget.Iterations, Budget.TimeLimit];

    public double EstimateSeconds(int vertices, int edges, ParameterSet parameters)
    {
        var toLocalOptimum = 1e-5 + (1e-7 * edges) + (2e-10 * vertices * vertices);
        var timeLimit = (double?)parameters.ValueOf(Budget.TimeLimit) ?? double.MaxValue;
        return Math.Min(toLocalOptimum, timeLimit);
    }

    public Solution Solve(Instance instance, ParameterSet parameters, long seed, RunMonitor monitor)
    {
        var graph = instance.Graph;
        var rng = new Rng(seed);
        var current = new SparseNeighbourhood(graph, rng, monitor);
        var nothingTabu = new TabuLists(graph.EdgeCount, addTenure: 0, removeTenure: 0);
        var iteration = 0L;
        current.Load(new RandomTrees(graph, rng).Next());
        monitor.Report(iteration, current.Objective);
        while (!monitor.ShouldStop(iteration))
        {
            if (!current.TryFindBestMove(nothingTabu, out var move) || move.Change >= 0)
            {
                break;
            }

            current.Apply(move);
            iteration++;
            monitor.Report(iteration, current.Objective);
        }

        return new Solution(current.Tree.ToArray(), iteration);
    }
}
