namespace CstGrid.Storage.Tasks;

/// <summary>How far a worker has come with a task.</summary>
/// <param name="RunsFinished">Counted from the claim.</param>
/// <param name="Unstored">The last of them, which no earlier checkpoint is known to have stored.</param>
public sealed record TaskProgress(int RunsFinished, IReadOnlyList<FinishedRun> Unstored)
{
    /// <summary>True when the worker was told to stop in the middle of the next run.</summary>
    public bool WasInterrupted { get; init; }

    /// <summary>True when the run that killed the task's workers is among those finished, as a failure.</summary>
    public bool HasFoundCulprit { get; init; }
}
