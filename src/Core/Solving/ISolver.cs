using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;

namespace CstGrid.Core.Solving;

/// <summary>
/// A solver keeps no state between runs, uses one core, and may be called from several threads at once.
/// Its path depends on the instance, the parameters and the seed; the clock decides only where on that path it stops.
/// Run it through <see cref="SolverRunner"/>.
/// </summary>
public interface ISolver
{
    /// <summary>As sweep files and commands name it.</summary>
    string Name { get; }

    /// <summary>The problem that it solves.</summary>
    Problem Problem { get; }

    /// <summary>One sentence, for help texts.</summary>
    string Description { get; }

    /// <summary>What can be set, including those of <see cref="Budget"/> that it obeys.</summary>
    IReadOnlyList<Parameter> Parameters { get; }

    /// <summary>Names the state of code that can change between runs. Null for a built-in solver.</summary>
    string? Revision => null;

    /// <summary>False when a time-limited run cannot be repeated by stopping at the same iteration.</summary>
    bool IsRepeatable => true;

    /// <summary>False when the calling thread only waits for the work, so that the wall clock times the run.</summary>
    bool WorksOnCallingThread => true;

    /// <summary>
    /// True when another process does the work, and the solver measures it. It then gives the times of its reports
    /// and <see cref="Solution.Seconds"/>, enforces its own budget, and is neither warmed up nor run twice.
    /// </summary>
    bool KeepsOwnTime => false;

    /// <summary>A guess at one run's length, good to a factor of about three. It only sizes batches.</summary>
    double EstimateSeconds(int vertices, int edges, ParameterSet parameters);

    /// <summary>
    /// Reports each new best objective to the monitor, the starting one included, and returns the best tree.
    /// </summary>
    /// <exception cref="InputException">The solver refuses this instance, and trying again would not help.</exception>
    Solution Solve(Instance instance, ParameterSet parameters, long seed, RunMonitor monitor);
}
