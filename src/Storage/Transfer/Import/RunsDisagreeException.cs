namespace CstGrid.Storage.Transfer.Import;

/// <summary>Ends an import, of which nothing is stored.</summary>
public sealed class RunsDisagreeException(IReadOnlyList<ImportedSweep> sweeps)
    : Exception("runs of the file disagree with those that are stored")
{
    public IReadOnlyList<ImportedSweep> Sweeps => sweeps;
}
