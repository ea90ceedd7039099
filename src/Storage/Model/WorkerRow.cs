namespace CstGrid.Storage.Model;

/// <summary>A worker, past or present, and the machine that it ran on.</summary>
public sealed class WorkerRow
{
    public int Id { get; set; }

    public required string Name { get; set; }

    public required string Host { get; set; }

    public int ProcessId { get; set; }

    /// <summary>True for a thread of <c>cstgrid</c>, false for a <c>cstgrid-worker</c> process.</summary>
    public bool Embedded { get; set; }

    /// <summary>The one sweep that an embedded worker serves.</summary>
    public int? SweepId { get; set; }

    /// <summary>The solvers that it has, one on a line.</summary>
    public string Solvers { get; set; } = "";

    public required string Cpu { get; set; }

    public required string Runtime { get; set; }

    public required string ProgramVersion { get; set; }

    public DateTime StartedAt { get; set; }

    /// <summary>Milliseconds on the database's clock.</summary>
    public long SeenAt { get; set; }

    public bool Stopped { get; set; }
}
