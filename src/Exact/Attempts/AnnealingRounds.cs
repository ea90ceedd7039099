using CstGrid.Core;
using CstGrid.Core.Central.Rebuild;
using CstGrid.Core.Central.Reductions;
using CstGrid.Core.Graphs;
using CstGrid.Exact.Central;

namespace CstGrid.Exact.Attempts;

/// <summary>
/// Narrows the kernels' gaps from above with the annealing of <c>rebuild</c>. Each round is twice as long as the last,
/// except that the final one is fitted to the work left: a cooling that is cut short finds little.
/// </summary>
internal sealed class AnnealingRounds
{
    // Efforts are steps for each edge.
    private const double FirstEffort = 200;
    private const double MostEffort = 1L << 32;

    // Steps for each vertex and edge.
    private const double StepsToStart = 40;
    private const double StepsPerRound = 15;

    private const double StepsPerKernel = 1500;

    // A round is the last when fewer than this many of its length are left, and then aims at this share of the rest.
    private const double RoundsToGoOn = 3;
    private const double LastRoundShare = 0.97;

    // No single sweep may take more than this share of what is left at the start.
    private const double MostSweepShare = 0.05;

    private readonly WorkMeter _meter;
    private readonly List<(KernelGap Gap, KernelSchedule Schedule)> _open = [];
    private double _effort = FirstEffort;

    // What a unit of effort cost on each edge in the last round.
    private double _price;

    /// <summary>Gives each kernel its greedy start.</summary>
    public AnnealingRounds(KernelGap[] gaps, Rng rng, WorkMeter meter)
    {
        _meter = meter;
        var peakHeat = (double)RebuildSolver.PeakHeat.Default!.Value;
        var windowSize = (int)RebuildSolver.Window.Default!.Value;
        var mostSweepWork = MostSweepShare * meter.Left;
        foreach (var gap in gaps)
        {
            var stepPrice = Prices.Step(gap.Kernel.CotreeSide);
            meter.Spend(PriceOfPass(gap.Kernel, StepsToStart));
            var search = KernelSearch.FromGreedy(gap.Kernel, rng, meter.Checkpoint);
            search.MostStepWork = (long)(mostSweepWork / stepPrice);
            gap.Offer(Forests.EdgesOf(search.InForest));
            _open.Add((gap, new KernelSchedule(search, peakHeat, windowSize)));
            _price = Math.Max(_price, stepPrice);
        }

        NextWork = WorkOf(_effort);
    }

    public double Spent { get; private set; }

    /// <summary>What the next round is expected to take.</summary>
    public double NextWork { get; private set; }

    /// <param name="hasRestToItself">True when nothing else needs any of the work that is left.</param>
    /// <exception cref="OperationCanceledException">The work ran out. What the round had found is kept.</exception>
    public void Anneal(bool hasRestToItself)
    {
        _open.RemoveAll(entry => !entry.Gap.IsOpen);
        if (_open.Count == 0)
        {
            return;
        }

        if (hasRestToItself && _meter.Left < RoundsToGoOn * WorkOf(_effort))
        {
            _effort = Math.Max(FirstEffort, LastRoundShare * _meter.Left / WorkOf(effort: 1));
        }

        var spentBefore = _meter.Spent;
        foreach (var (gap, schedule) in _open)
        {
            AnnealKernel(gap, schedule);
        }

        var work = _meter.Spent - spentBefore;
        Spent += work;
        _price = work / (_effort * OpenEdges());
        _effort = Math.Min(2 * _effort, MostEffort);
        NextWork = WorkOf(_effort);
    }

    private static double PriceOfPass(Kernel kernel, double stepsEach) =>
        Prices.Pass(kernel.CotreeSide, stepsEach) + (Prices.Step(kernel.CotreeSide) * StepsPerKernel);

    private void AnnealKernel(KernelGap gap, KernelSchedule schedule)
    {
        var search = schedule.Search;
        var stepPrice = Prices.Step(gap.Kernel.CotreeSide);
        search.Bound = gap.Bound;
        _meter.Spend(PriceOfPass(gap.Kernel, StepsPerRound));
        try
        {
            foreach (var step in schedule.Round((long)_effort))
            {
                _meter.Spend(stepPrice * step.Work);
            }
        }
        finally
        {
            gap.Offer(Forests.EdgesOf(search.InForest));
        }
    }

    private int OpenEdges() => _open.Sum(entry => entry.Gap.Kernel.EdgeCount);

    private double WorkOf(double effort) => _price * effort * OpenEdges();
}
