using CstGrid.Core;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;
using CstGrid.Exact.Central;
using CstGrid.Exact.Proving;
using CstGrid.Exact.Regret;

namespace CstGrid.Exact;

/// <summary>The solver <c>prove</c>, which hands each problem to its own attempt.</summary>
internal sealed class AttemptSolver(Problem problem) : ISolver
{
    private const decimal LeastWork = 2m / 1024;

    private static readonly Parameter Work = new(
        "work",
        ParameterKind.Number,
        Default: null,
        Min: LeastWork,
        Max: Budget.TimeLimit.Max,
        "Stop after this many nominal seconds of counted work, which is the same on every machine."
    );

    public string Name => "prove";

    public Problem Problem => problem;

    public string Description => "Tries to prove the optimum, and otherwise leaves its best tree and bound.";

    public IReadOnlyList<Parameter> Parameters { get; } = [Work, Budget.TimeLimit];

    public bool IsRepeatable => false;

    public double EstimateSeconds(int vertices, int edges, ParameterSet parameters) =>
        Math.Min((double)(parameters.ValueOf(Work) ?? parameters.ValueOf(Budget.TimeLimit) ?? 0), 1e-3 * edges);

    public Solution Solve(Instance instance, ParameterSet parameters, long seed, RunMonitor monitor)
    {
        var rng = new Rng(seed);
        var work = (double?)parameters.ValueOf(Work) ?? double.PositiveInfinity;
        var allowedBytes = 256 * Limits.Megabyte;
        if (problem == Problem.Central)
        {
            return new CentralProof(instance, rng, allowedBytes, monitor, work).Run();
        }

        return RegretProof.Run(instance, rng, allowedBytes, monitor, work);
    }
}
