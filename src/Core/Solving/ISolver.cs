using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;

namespace CstGrid.Core.Solving;

/// <summary>
/// A solver keeps no state between runs, uses one core, and may be called from several threads at once.
/// Its path depends on the instance, the parameters and the seed; the clock decides only where on that path it stops.
/// </summary>
public interface ISolver
{
    string Name { get; }

    Problem Problem { get; }

    string Description { get; }

    IReadOnlyList<Parameter> Parameters { get; }

    /// <summary>False when a time-limited run cannot be repeated by stopping at the same iteration.</summary>
    bool IsRepeatable => true;

    /// <summary>False when the calling thread only waits for the work, so that the run is timed by the wall clock.</summary>
    bool WorksOnCallingThread => true;

    /// <summary>A guess at one run's length, good to a factor of about three. It only sizes batches.</summary>
    double EstimateSeconds(int vertices, int edges, ParameterSet parameters);

    /// <summary>Reports each new best objective to <paramref name="monitor"/>, the starting one included, and returns the best tree.</summary>
    /// <exception cref="InputException">The solver refuses this instance, and trying again would not help.</exception>
    Solution Solve(Instance instance, ParameterSet parameters, long seed, RunMonitor monitor);
}

/// <param name="Tree">Edge numbers; null when the solver stopped before it had a tree.</param>
/// <param name="LowerBound">A proven bound on the optimum. When it equals the tree's objective, the tree is optimal.</param>
public sealed record Solution(int[]? Tree, long Iterations, long? LowerBound = null);
