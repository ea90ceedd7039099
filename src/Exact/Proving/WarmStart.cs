using CstGrid.Core;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;

namespace CstGrid.Exact.Proving;

internal static class WarmStart
{
    /// <summary>Runs a heuristic for some iterations, within the limits of the run that <paramref name="monitor"/> watches.</summary>
    public static Solution Run(ISolver solver, Instance instance, long iterations, Rng rng, RunMonitor monitor)
    {
        var parameters = ParameterSet.Create(
            solver.Parameters,
            new Dictionary<string, decimal>
            {
                [Budget.Iterations.Name] = iterations,
                [Budget.TimeLimit.Name] = (decimal)Math.Min(monitor.SecondsLeft, (double)Budget.TimeLimit.Max),
            }
        );
        var options = new RunOptions { StopAt = monitor.StopAt, Cancellation = monitor.Cancellation };
        return solver.Solve(instance, parameters, rng.Next(long.MaxValue), new RunMonitor(parameters, options));
    }
}
