using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;
using CstGrid.Core.TabuSearch;

namespace CstGrid.Core.Central.Baselines;

/// <summary>The baseline of no search at all, for either problem.</summary>
internal sealed class RandomSolver(Problem problem) : ISolver
{
    public string Name => "random";

    public Problem Problem => problem;

    public string Description =>
        problem == Problem.Central
            ? "Kruskal over shuffled edges: the tree that tabu starts from with the same seed."
            : "Kruskal over shuffled edges, whatever their costs.";

    public IReadOnlyList<Parameter> Parameters => [];

    public double EstimateSeconds(int vertices, int edges, ParameterSet parameters)
    {
        var secondsPerEdge = problem == Problem.Central ? 25e-9 : 150e-9;
        return 2e-6 + (edges * secondsPerEdge);
    }

    public Solution Solve(Instance instance, ParameterSet parameters, long seed, RunMonitor monitor)
    {
        var tree = new RandomTrees(instance.Graph, new Rng(seed)).Next().ToArray();
        monitor.Report(0, Objective.OfSolverTree(instance, tree));
        return new Solution(tree, Iterations: 0);
    }
}
