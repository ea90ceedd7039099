namespace CstGrid.Storage.Model;

/// <summary>An instance as one sweep names it. Objectives are in the instance's units.</summary>
internal sealed class SweepInstanceRow
{
    public int Id { get; set; }

    public int SweepId { get; set; }

    public int InstanceId { get; set; }

    /// <summary>Its place in the sweep file.</summary>
    public int Position { get; set; }

    public required string Name { get; set; }

    public required string InstanceGroup { get; set; }

    public required string Attributes { get; set; }

    public long? DeclaredOptimum { get; set; }

    /// <summary>Fixed before its runs start, so that none depends on which others finished before it.</summary>
    public long? StopAt { get; set; }

    /// <summary>True while its runs wait for an attempt to settle <see cref="StopAt"/>.</summary>
    /// <remarks>Until then that is a ceiling on what stored runs were stopped at, or null if none has run.</remarks>
    public bool AwaitsAttempt { get; set; }

    /// <summary>A lower bound that an imported file claims. It cannot be checked, so no other sweep sees it.</summary>
    public long? ImportedBound { get; set; }

    /// <summary>True when the file claims that <see cref="ImportedBound"/> is the optimum.</summary>
    public bool ImportedBoundIsTight { get; set; }

    /// <summary>Where its file places the vertices, for pictures. Files with one content may differ in that.</summary>
    public byte[]? Coordinates { get; set; }
}
