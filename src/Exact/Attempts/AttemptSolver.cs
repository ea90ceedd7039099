using CstGrid.Core;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;
using CstGrid.Exact.Proving;

namespace CstGrid.Exact.Attempts;

/// <summary>
/// The solver <c>prove</c>, which hands each problem to its own attempt. An iteration is a nominal microsecond of
/// counted work.
/// </summary>
internal sealed class AttemptSolver(Problem problem) : ISolver
{
    private const decimal LeastWork = 2m / 1024;
    private const double IterationsPerSecond = 1e6;

    // Half of what an attempt may hold, since the runtime frees memory late.
    private const long BytesUnderWork = 256 * Limits.Megabyte;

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

    // Under a time limit the clock also shares out the work.
    public bool IsRepeatable => false;

    // Only a small instance is expected to close early, and even the least effort judges one tree.
    public double EstimateSeconds(int vertices, int edges, ParameterSet parameters)
    {
        var doublings = Math.Min(edges / 10.0, 40);
        var secondsToProve = 100e-6 * Math.Pow(2, doublings);
        var secondsToJudge = (problem == Problem.Central ? 20e-9 : 200e-9) * edges;
        return Math.Max(secondsToJudge, Math.Min(Allowance(parameters), secondsToProve));
    }

    public Solution Solve(Instance instance, ParameterSet parameters, long seed, RunMonitor monitor)
    {
        var isTimed = parameters.ValueOf(Budget.TimeLimit) is not null;
        if (isTimed && parameters.ValueOf(Work) is not null)
        {
            throw new InputException($"solver {Name} takes {Work.Name} or {Budget.TimeLimit.Name}, not both");
        }

        var rng = new Rng(seed);
        var meter = new WorkMeter(Allowance(parameters), isTimed, monitor);
        var allowedBytes = isTimed ? Limits.DefaultBytes() : BytesUnderWork;
        var found =
            problem == Problem.Central
                ? CentralAttempt.Run(instance.Graph, rng, meter, allowedBytes)
                : RegretAttempt.Run(instance, rng, meter, allowedBytes);

        var iterations = (long)(IterationsPerSecond * meter.Counted);
        monitor.Report(iterations, found.Objective);
        return new Solution(found.Tree, iterations, found.Bound);
    }

    // The runner's warm-up gives neither parameter.
    private static double Allowance(ParameterSet parameters) =>
        (double)(parameters.ValueOf(Work) ?? parameters.ValueOf(Budget.TimeLimit) ?? LeastWork);
}
