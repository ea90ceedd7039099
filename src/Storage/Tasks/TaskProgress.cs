namespace CstGrid.Storage.Tasks;

/// <summary>How far a worker has come with a task.</summary>
/// <param name="RunsFinished">Counted from the claim.</param>
/// <param name="Unstored">Those of them that no earlier checkpoint stored.</param>
public sealed record TaskProgress(int RunsFinished, IReadOnlyList<FinishedRun> Unstored);
