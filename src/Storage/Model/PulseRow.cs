namespace CstGrid.Storage.Model;

/// <summary>Shows that the program behind a long PostgreSQL transaction is still at work.</summary>
internal sealed class PulseRow
{
    public int BackendPid { get; set; }

    /// <summary>Milliseconds on the database's clock.</summary>
    public long SeenAt { get; set; }
}
