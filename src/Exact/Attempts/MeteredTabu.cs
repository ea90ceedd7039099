using CstGrid.Core;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;
using CstGrid.Core.Regret.Tabu;
using CstGrid.Core.Solving;
using CstGrid.Core.TabuSearch;

namespace CstGrid.Exact.Attempts;

/// <summary>The regret problem's <c>tabu</c> with its default settings, run from a given tree under a meter.</summary>
internal static class MeteredTabu
{
    private const double SortsToBegin = 4;
    private const double SortsPerRestart = 1.3;

    // For each vertex and edge, besides the paths that an iteration walks.
    private const double StepsPerIteration = 0.5;

    private static readonly RegretTabuSolver Solver = new();

    /// <param name="iterations">Null to go on until the work runs out or the bound is met.</param>
    /// <exception cref="OperationCanceledException">The work ran out. Each better tree was kept as it came.</exception>
    public static void Run(Instance instance, int[] start, Bracket best, long? iterations, Rng rng, WorkMeter meter)
    {
        var graph = instance.Graph;
        var costs = instance.Costs!;
        if (!meter.TryPay(SortsToBegin * Prices.Sort(graph)))
        {
            return;
        }

        var stepPrice = Prices.ScatteredStep(graph);
        var iterationPrice = Prices.Pass(graph, StepsPerIteration);
        var current = new RegretNeighbourhood(
            graph,
            costs,
            rng,
            new StepCounter(count => meter.Spend(stepPrice * count))
        );
        var scenarios = new ScenarioStarts(graph, costs, start, rng);
        var starts = new PaidStarts(scenarios, SortsPerRestart * Prices.Sort(graph), meter);
        var options = new RunOptions
        {
            StopAt = best.Bound,
            Trace = (_, _) => meter.Charge(iterationPrice),
            Progress = improvement => best.Offer(current.Tree.ToArray(), improvement.Objective),
        };

        var budget = new Dictionary<string, decimal> { [Budget.Iterations.Name] = iterations ?? Budget.Iterations.Max };
        var parameters = ParameterSet.Create(Solver.Parameters, budget);
        TabuLoop.Run(graph, current, starts, TabuSettings.From(parameters), new RunMonitor(parameters, options));
    }

    private sealed class PaidStarts(IStartingTrees starts, double price, WorkMeter meter) : IStartingTrees
    {
        public ReadOnlySpan<int> Next()
        {
            meter.Spend(price);
            return starts.Next();
        }
    }
}
