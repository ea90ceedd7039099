namespace CstGrid.Storage.Model;

/// <summary>A sweep file as it was submitted.</summary>
internal sealed class SweepRevisionRow
{
    public int Id { get; set; }

    public int SweepId { get; set; }

    public required string Text { get; set; }

    public required string ProgramVersion { get; set; }

    public DateTime SubmittedAt { get; set; }
}
