using System.Globalization;
using System.Runtime.CompilerServices;
using CstGrid.Core;
using CstGrid.Core.Central.Reductions;
using CstGrid.Core.Graphs;
using CstGrid.Core.Solving;
using Google.OrTools.Sat;

namespace CstGrid.Exact.Central;

/// <summary>
/// Asks CP-SAT for a split better than the best known. Its finding that there is none closes the kernel.
/// </summary>
internal sealed class SatProver(KernelGap gap, Rng rng, long allowedBytes, RunMonitor monitor) : IProver
{
    // Larger kernels are beyond it, and their time is better spent on the tables' bound.
    private const int MaxVertices = 200;
    private const int MaxEdges = 3000;
    private const long BytesPerEdge = 200_000;

    // Nominal seconds, for building the model and for each unit of CP-SAT's deterministic time.
    private const double WorkPerAttempt = 0.01;
    private const double WorkPerTimeUnit = 3;

    private static readonly TimeSpan CancellationPoll = TimeSpan.FromMilliseconds(20);

    private static readonly Lazy<bool> Library = new(TryLoad);

    private double _deterministicTime = 0.1;
    private bool _lacksLibrary;

    public bool CanHelp =>
        gap.IsOpen
        && !_lacksLibrary
        && gap.Kernel.CotreeSide.VertexCount <= MaxVertices
        && gap.Kernel.EdgeCount <= Math.Min(MaxEdges, allowedBytes / BytesPerEdge);

    public double Attempt()
    {
        var timeUnits = Search(mostTimeUnits: double.PositiveInfinity, mostSeconds: double.PositiveInfinity);
        return WorkPerAttempt + (WorkPerTimeUnit * timeUnits);
    }

    /// <summary>One attempt, within further limits on CP-SAT's deterministic time and on the clock.</summary>
    /// <returns>The deterministic time that it took.</returns>
    public double Search(double mostTimeUnits, double mostSeconds)
    {
        _lacksLibrary = !monitor.Untimed(() => Library.Value);
        if (_lacksLibrary)
        {
            return 0;
        }

        return Solve(Math.Min(_deterministicTime, mostTimeUnits), mostSeconds);
    }

    // Compiling a method that names a type of OR-Tools loads its assembly, so this must stay apart from its caller.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private double Solve(double timeUnits, double mostSeconds)
    {
        var split = new SplitModel(gap.Kernel, leastCost: gap.Bound, mostCost: gap.Cost - 1);
        var seed = rng.Next(int.MaxValue);
        var seconds = Math.Min(mostSeconds, monitor.SecondsLeft);
        using var solver = new CpSolver { StringParameters = Settings(seed, timeUnits, seconds) };
        var status = SolveUntilCancelled(solver, split.Model);
        if (status == CpSolverStatus.ModelInvalid)
        {
            throw new InvalidOperationException($"CP-SAT refused the model: {solver.Response?.SolutionInfo}");
        }

        gap.Prove(ProvenBound(solver, status));
        if (status is CpSolverStatus.Feasible or CpSolverStatus.Optimal)
        {
            var cutEdges = Enumerable
                .Range(0, split.IsCut.Length)
                .Where(edge => solver.BooleanValue(split.IsCut[edge]));
            gap.Offer(cutEdges);
        }
        else
        {
            _deterministicTime *= 4;
        }

        return solver.Response!.DeterministicTime;
    }

    // CP-SAT's bound holds for splits better than the best known. It is a whole number, found in exact arithmetic.
    private long ProvenBound(CpSolver solver, CpSolverStatus status)
    {
        if (status == CpSolverStatus.Infeasible)
        {
            return gap.Cost;
        }

        return (long)Math.Clamp(Math.Round(solver.BestObjectiveBound), 0, gap.Cost);
    }

    private static bool TryLoad()
    {
        try
        {
            return SolveTriangle();
        }
        catch (Exception failure) when (IsLoadFailure(failure))
        {
            return false;
        }
    }

    // A missing assembly gives an IOException, and a missing native library one of the first two.
    private static bool IsLoadFailure(Exception failure) =>
        failure is TypeInitializationException or TypeLoadException or IOException or BadImageFormatException;

    // A first small solve keeps compiling and loading out of the time of a real one.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool SolveTriangle()
    {
        using var solver = new CpSolver { StringParameters = Settings(seed: 1, deterministicTime: 1, seconds: 1) };
        var triangle = Graph.Unchecked(3, [0, 1, 2], [1, 2, 0]);
        var split = new SplitModel(Kernel.Of(triangle), leastCost: 0, mostCost: 2);
        return solver.Solve(split.Model) == CpSolverStatus.Optimal;
    }

    // The model's LP is weak, and cores prove far more.
    // Left alone, CP-SAT would replace the process's handler for Ctrl-C.
    private static string Settings(int seed, double deterministicTime, double seconds) =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"num_workers:1 linearization_level:0 optimize_with_core:true catch_sigint_signal:false "
                + $"stop_after_first_solution:true random_seed:{seed} max_deterministic_time:{deterministicTime:F6} "
                + $"max_time_in_seconds:{Math.Min(seconds, 1e9):F6}"
        );

    // A request to stop is lost if it comes before the search has begun, so it is repeated.
    private CpSolverStatus SolveUntilCancelled(CpSolver solver, CpModel model)
    {
        using var repeat = new Timer(_ => solver.StopSearch());
        using var onCancel = monitor.Cancellation.Register(() => repeat.Change(TimeSpan.Zero, CancellationPoll));
        return solver.Solve(model);
    }
}
