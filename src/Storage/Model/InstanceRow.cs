namespace CstGrid.Storage.Model;

/// <summary>An instance under the hash of its content, with what all sweeps have learnt about it.</summary>
internal sealed class InstanceRow
{
    public int Id { get; set; }

    public required string Hash { get; set; }

    public required string Problem { get; set; }

    public int Vertices { get; set; }

    public int Edges { get; set; }

    /// <summary>Stored objectives are whole units; this many make 1.</summary>
    public long Scale { get; set; }

    public long LowerBound { get; set; }

    public long? BestKnown { get; set; }

    /// <summary>Proven, by construction or because the best known value met the bound.</summary>
    public long? Optimum { get; set; }

    /// <summary>The latest bound that was held to be proven until a checked tree went below it.</summary>
    public long? WithdrawnBound { get; set; }

    public required byte[] Content { get; set; }
}
