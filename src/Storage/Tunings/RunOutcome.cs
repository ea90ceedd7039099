namespace CstGrid.Storage.Tunings;

/// <summary>What the race needs to know of a finished run.</summary>
/// <param name="Objective">Null when it has no tree.</param>
public sealed record RunOutcome(bool HasFailed, long? Objective, RunEffort Whole, RunEffort ToBest);

/// <summary>What a run had spent at some point.</summary>
/// <param name="Iterations">Null when the solver reports none.</param>
public readonly record struct RunEffort(double Seconds, long? Iterations);
