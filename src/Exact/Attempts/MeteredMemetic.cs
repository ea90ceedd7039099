using CstGrid.Core;
using CstGrid.Core.Central.Rebuild;
using CstGrid.Core.Problems;
using CstGrid.Core.Regret.Annealing;
using CstGrid.Core.Solving;

namespace CstGrid.Exact.Attempts;

/// <summary>The search of <c>memetic</c> with its default settings, in turns under a meter.</summary>
internal sealed class MeteredMemetic(Instance instance, Rng rng, WorkMeter meter)
{
    private const double SortsToBegin = 12;
    private const double SortsToJudge = 1.5;
    private const double StepsPerWork = 1.4;

    private MemeticSearch? _search;
    private IEnumerator<SearchStep>? _steps;

    /// <summary>Goes on from its last turn, until the work runs out or the bound is met.</summary>
    public void Improve(Bracket best)
    {
        var sort = Prices.Sort(instance.Graph);
        if (_search is null && !meter.TryPay(SortsToBegin * sort))
        {
            return;
        }

        var heat = (double)MemeticSolver.PeakHeat.Default!.Value;
        _search ??= new MemeticSearch(instance, heat, new RebuildMethods(), rng, Checkpoint);
        _steps ??= _search.Steps().GetEnumerator();
        var stepPrice = StepsPerWork * Prices.ScatteredStep(instance.Graph);
        var goal = Math.Max(best.Bound, meter.Monitor.StopAt ?? 0);
        try
        {
            while (_search.Cost > goal && meter.Left > 0 && _steps.MoveNext())
            {
                meter.Charge(stepPrice * _steps.Current.Work);
            }
        }
        finally
        {
            if (_search.Cost < best.Objective)
            {
                meter.Charge(SortsToJudge * sort);
                var tree = _search.Tree();
                best.Offer(tree, Objective.OfSolverTree(instance, tree));
            }

            best.Prove(_search.Bound);
        }
    }

    // A search that is abandoned within a step cannot go on, so the end of a turn must not do that.
    private void Checkpoint()
    {
        if (meter.MustEnd)
        {
            throw new OperationCanceledException();
        }
    }
}
