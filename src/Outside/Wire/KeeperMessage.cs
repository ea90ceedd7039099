namespace CstGrid.Outside.Wire;

/// <summary>What a keeper tells its worker about a run: the start, each tree, and the end.</summary>
internal abstract record KeeperMessage
{
    protected enum Tag : byte
    {
        Started,
        Tree,
        Ended,
    }

    /// <exception cref="EndOfStreamException">The keeper has died.</exception>
    public static KeeperMessage Read(BinaryReader reader) =>
        (Tag)reader.ReadByte() switch
        {
            Tag.Started => new ProgramStarted(reader.ReadInt32()),
            Tag.Tree => PrintedTree.ReadBody(reader),
            _ => RunEnding.ReadBody(reader),
        };

    public abstract void Write(BinaryWriter writer);
}

internal sealed record ProgramStarted(int Id) : KeeperMessage
{
    public override void Write(BinaryWriter writer)
    {
        writer.Write((byte)Tag.Started);
        writer.Write(Id);
    }
}
