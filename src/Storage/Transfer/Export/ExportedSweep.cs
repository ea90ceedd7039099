namespace CstGrid.Storage.Transfer.Export;

/// <param name="Runs">The finished ones, failed or not.</param>
public sealed record ExportedSweep(string Name, long Runs, long UnfinishedRuns)
{
    /// <summary>The exported tuning whose test runs it has, if any.</summary>
    public string? Tuning { get; init; }
}
