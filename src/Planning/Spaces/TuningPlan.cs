using CstGrid.Core.Problems;
using CstGrid.Core.Solving;
using CstGrid.Planning.Plans;

namespace CstGrid.Planning.Spaces;

/// <summary>What a tuning may spend. Exactly one of the two is set.</summary>
public sealed record TuningBudget(long? Runs, TimeSpan? SolverTime);

/// <summary>A checked sweep file with a <c>tune</c> section.</summary>
/// <param name="Text">The file as its author wrote it.</param>
/// <param name="TestInstances">None has the name or the content of one in <paramref name="Instances"/>.</param>
/// <param name="Spaces">One for each item under <c>solvers</c> that has a run left. They may overlap.</param>
/// <param name="Seeds">Null when the file gives no <c>seeds</c>.</param>
/// <param name="Metric">One of <see cref="Metrics"/>, or null when the file names none.</param>
/// <param name="Seed">Starts the tuner's own random numbers.</param>
/// <param name="Allows">False when exclusions leave the set no run on <paramref name="Instances"/>.</param>
/// <param name="Includes">
/// Whether a set may run with a seed on an instance, given by its position in <paramref name="Instances"/> followed by
/// <paramref name="TestInstances"/>.
/// </param>
public sealed record TuningPlan(
    string Name,
    Problem Problem,
    string Text,
    bool StopAtOptimum,
    ProveRule Prove,
    IReadOnlyList<PlannedInstance> Instances,
    IReadOnlyList<PlannedInstance> TestInstances,
    IReadOnlyList<SolverSpace> Spaces,
    IReadOnlyList<long>? Seeds,
    TuningBudget Budget,
    string? Metric,
    long Seed,
    Func<SolverSetting, bool> Allows,
    Func<int, SolverSetting, long, bool> Includes
)
{
    /// <summary>The names of <c>compare</c>'s metrics.</summary>
    public static IReadOnlyList<string> Metrics { get; } = ["error", "seconds", "iterations"];
}
