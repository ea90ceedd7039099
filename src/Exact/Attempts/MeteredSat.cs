using CstGrid.Core;
using CstGrid.Exact.Central;

namespace CstGrid.Exact.Attempts;

/// <summary>CP-SAT cannot be told to stop by counted work from outside, so each turn gets a limit that fits.</summary>
internal sealed class MeteredSat(KernelGap gap, Rng rng, long allowedBytes, WorkMeter meter) : IProver
{
    // Nominal seconds. CP-SAT's own deterministic time leaves out most of building and presolving the model.
    private const double WorkPerModel = 0.02;
    private const double WorkPerEdge = 500e-6;
    private const double WorkPerTimeUnit = 4;

    private readonly SatProver _prover = new(gap, rng, allowedBytes, meter.Monitor);

    public bool CanHelp => _prover.CanHelp;

    /// <summary>Enough to search for longer than it takes to begin.</summary>
    public double LeastWork => 3 * WorkToBegin;

    private double WorkToBegin => WorkPerModel + (WorkPerEdge * gap.Kernel.EdgeCount);

    public double Attempt()
    {
        meter.Spend(WorkToBegin);
        var timeUnits = meter.IsTimed
            ? _prover.Search(mostTimeUnits: double.PositiveInfinity, mostSeconds: meter.Left)
            : _prover.Search(mostTimeUnits: meter.Left / WorkPerTimeUnit, mostSeconds: double.PositiveInfinity);

        var workToSearch = WorkPerTimeUnit * timeUnits;
        meter.Charge(workToSearch);
        return WorkToBegin + workToSearch;
    }
}
