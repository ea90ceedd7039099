namespace CstGrid.Storage.Transfer.Export;

/// <param name="Runs">The finished ones, failed or not.</param>
public sealed record ExportedSweep(string Name, long Runs, long UnfinishedRuns);
