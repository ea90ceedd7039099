using CstGrid.Core;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;
using CstGrid.Exact.Attempts;
using CstGrid.Exact.Central;
using CstGrid.Exact.Proving;

namespace CstGrid.Exact;

/// <summary>The solver <c>exact</c>, which hands each problem to its own proof.</summary>
internal sealed class ExactSolver(Problem problem) : ISolver
{
    public string Name => "exact";

    public Problem Problem => problem;

    public string Description =>
        problem == Problem.Central
            ? "Proves the optimum: reductions, rebuild, dynamic programming over small boundaries, and CP-SAT."
            : "Proves the optimum: branch and bound, which reduces and splits the graph at every node.";

    public IReadOnlyList<Parameter> Parameters => Limits.All;

    // The time limit may fall in the middle of an attempt or a warm start, which no iteration count describes.
    public bool IsRepeatable => false;

    public double EstimateSeconds(int vertices, int edges, ParameterSet parameters) =>
        Limits.EstimateSeconds(edges, parameters);

    public Solution Solve(Instance instance, ParameterSet parameters, long seed, RunMonitor monitor)
    {
        var rng = new Rng(seed);
        var allowedBytes = Limits.Bytes(parameters);
        if (problem == Problem.Central)
        {
            return new CentralProof(instance, rng, allowedBytes, monitor).Run();
        }

        return RegretProof.Run(instance, rng, allowedBytes, monitor);
    }
}
