namespace CstGrid.Contracts;

/// <summary>Offers one task, a batch of (instance, parameter set, seed) runs, to whichever worker is free.</summary>
/// <remarks>The runs themselves are in the database, so losing or repeating this message harms nothing.</remarks>
/// <param name="TaskId">The task's key in the database that the queue belongs to.</param>
public sealed record RunTask(long TaskId);
