using CstGrid.Core.Catalog;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;

namespace CstGrid.Execution.Tests.Scheduling;

/// <summary>Another machine's copy of the solver "scripted": the tabu search, perhaps broken or of another age.</summary>
internal sealed class StandInSolver : ISolver
{
    private static readonly ISolver Tabu = new SolverCatalog().Find(Problem.Central, "tabu");

    public string Name => "scripted";

    public Problem Problem => Problem.Central;

    public string Description => "For tests.";

    public string Revision { get; init; }

    public IReadOnlyList<Parameter> Parameters { get; init; } = Tabu.Parameters;

    /// <summary>Called with the seed before each run.</summary>
    public Action<long> OnStart { get; init; } = _ => { };

    public bool IsRepeatable => false;

    public SolverCatalog Catalog => new(this);

    public double EstimateSeconds(int vertices, int edges, ParameterSet parameters) => 0.002;

    public Solution Solve(Instance instance, ParameterSet parameters, long seed, RunMonitor monitor)
    {
        var isWarmUp = instance.Graph.VertexCount == 5;
        if (!isWarmUp)
        {
            OnStart(seed);
        }

        return Tabu.Solve(instance, parameters, seed, monitor);
    }
}
