using System.Globalization;
using CstGrid.Core;
using CstGrid.Core.Central.Reductions;
using CstGrid.Core.Graphs;
using CstGrid.Core.Solving;
using Google.OrTools.Sat;

namespace CstGrid.Exact.Central;

/// <summary>Asks CP-SAT for a split better than the best known. Its finding that there is none closes the kernel.</summary>
internal sealed class SatProver(KernelGap gap, Rng rng, long allowedBytes, RunMonitor monitor) : IProver
{
    // Larger kernels are beyond it, and their time is better spent on the tables' bound.
    private const int MaxVertices = 200;
    private const int MaxEdges = 3000;
    private const long BytesPerEdge = 200_000;
    private const double SecondsPerWork = 3;

    private static readonly TimeSpan CancellationPoll = TimeSpan.FromMilliseconds(20);

    private static readonly Lazy<bool> NativeLibrary = new(() =>
    {
        using var solver = new CpSolver { StringParameters = Settings(seed: 1, work: 1, seconds: 1) };
        return solver.Solve(new SplitModel(Kernel.Of(Graph.Unchecked(3, [0, 1, 2], [1, 2, 0])), 0, 2).Model)
            == CpSolverStatus.Optimal;
    });

    private double _work = 0.1;

    public bool CanHelp =>
        gap.IsOpen
        && gap.Kernel.CotreeSide.VertexCount <= MaxVertices
        && gap.Kernel.EdgeCount <= Math.Min(MaxEdges, allowedBytes / BytesPerEdge);

    public double Attempt()
    {
        monitor.Untimed(() => NativeLibrary.Value);
        var split = new SplitModel(gap.Kernel, gap.Bound, gap.Cost - 1);
        using var solver = new CpSolver
        {
            StringParameters = Settings(rng.Next(int.MaxValue), _work, monitor.SecondsLeft),
        };
        var status = SolveUntilCancelled(solver, split.Model);
        if (status == CpSolverStatus.ModelInvalid)
        {
            throw new InvalidOperationException($"CP-SAT refused the model: {solver.Response?.SolutionInfo}");
        }

        // The bound holds for splits better than the best known. It is a whole number, found in exact arithmetic.
        gap.Prove(
            status == CpSolverStatus.Infeasible
                ? gap.Cost
                : (long)Math.Clamp(Math.Round(solver.BestObjectiveBound), 0, gap.Cost)
        );
        if (status is CpSolverStatus.Feasible or CpSolverStatus.Optimal)
        {
            gap.Offer(Enumerable.Range(0, split.IsCut.Length).Where(edge => solver.BooleanValue(split.IsCut[edge])));
        }
        else
        {
            _work *= 4;
        }

        return 0.01 + (SecondsPerWork * solver.Response!.DeterministicTime);
    }

    // The model's LP is weak, and cores prove far more. Left alone, CP-SAT would replace the process's handler for Ctrl-C.
    private static string Settings(int seed, double work, double seconds) =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"num_workers:1 linearization_level:0 optimize_with_core:true catch_sigint_signal:false stop_after_first_solution:true "
                + $"random_seed:{seed} max_deterministic_time:{work:F6} max_time_in_seconds:{Math.Min(seconds, 1e9):F6}"
        );

    // A request to stop is lost if it comes before the search has begun, so it is repeated.
    private CpSolverStatus SolveUntilCancelled(CpSolver solver, CpModel model)
    {
        using var repeat = new Timer(_ => solver.StopSearch());
        using var onCancel = monitor.Cancellation.Register(() => repeat.Change(TimeSpan.Zero, CancellationPoll));
        return solver.Solve(model);
    }
}
