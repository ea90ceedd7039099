using CstGrid.Core;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;

namespace CstGrid.Exact.Proving;

internal static class WarmStart
{
    /// <summary>
    /// Runs a heuristic for some iterations, within the limits of the run that <paramref name="monitor"/> watches.
    /// </summary>
    public static Solution Run(
        ISolver solver,
        Instance instance,
        long iterations,
        Rng rng,
        RunMonitor monitor,
        long? stopAt
    )
    {
        var seconds = Math.Min(monitor.SecondsLeft, (double)Budget.TimeLimit.Max);
        var budget = new Dictionary<string, decimal>
        {
            [Budget.Iterations.Name] = iterations,
            [Budget.TimeLimit.Name] = (decimal)seconds,
        };
        var parameters = ParameterSet.Create(solver.Parameters, budget);
        var options = new RunOptions { StopAt = stopAt, Cancellation = monitor.Cancellation };
        var seed = rng.Next(long.MaxValue);
        return solver.Solve(instance, parameters, seed, new RunMonitor(parameters, options));
    }
}
