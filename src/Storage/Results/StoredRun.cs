using CstGrid.Core.Solving;

namespace CstGrid.Storage.Results;

/// <summary>A finished run, done or failed.</summary>
/// <param name="Instance">A position in <see cref="SweepOutline.Instances"/>.</param>
/// <param name="Setting">A position in <see cref="SweepOutline.Settings"/>.</param>
/// <param name="Error">Set exactly when the run failed.</param>
/// <param name="Improvements">Empty unless they were asked for.</param>
/// <param name="StopAt">The objective at which it was told to stop, if any.</param>
public readonly record struct StoredRun(
    int Instance,
    int Setting,
    long Seed,
    int WorkerId,
    long? Objective,
    long? Iterations,
    double? Seconds,
    long? IterationsToBest,
    double? SecondsToBest,
    string? Error,
    Improvement[] Improvements,
    long? StopAt = null
);

/// <summary>The best tree that one setting has found on an instance.</summary>
public sealed record StoredTree(StoredSetting Setting, long Seed, long Objective, int[] Edges);
