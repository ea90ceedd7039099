namespace CstGrid.Storage.Database;

/// <summary>Locks are taken in the order of these values, so they cannot deadlock.</summary>
internal readonly record struct LockKey(int Value)
{
    public static LockKey Schema { get; } = new(-2);

    /// <summary>Held to add or remove instances and parameter sets, which sweeps share.</summary>
    public static LockKey Planning { get; } = new(-1);

    /// <summary>Held to improve best trees and bounds.</summary>
    public static LockKey BestResults { get; } = new(int.MaxValue);

    /// <summary>Shared by workers while they write; exclusive for commands that rework the sweep's tasks.</summary>
    public static LockKey Sweep(int sweepId) => new(sweepId);
}
