namespace CstGrid.Outside.Wire;

/// <summary>A line that starts with "tree", not yet checked.</summary>
/// <param name="Text">What follows that word.</param>
/// <param name="Iterations">The greatest count printed before it.</param>
/// <param name="ReadNumber">Which read of the pipe brought its end.</param>
internal sealed record PrintedTree(byte[] Text, long Iterations, double CpuSeconds, double WallSeconds, long ReadNumber)
    : KeeperMessage
{
    /// <summary>It has no line feed, and the program was stopped, perhaps in the middle of it.</summary>
    public bool MayBeCut { get; init; }

    public static PrintedTree ReadBody(BinaryReader reader)
    {
        var text = new byte[reader.ReadInt32()];
        reader.ReadExactly(text);
        return new PrintedTree(text, reader.ReadInt64(), reader.ReadDouble(), reader.ReadDouble(), reader.ReadInt64())
        {
            MayBeCut = reader.ReadBoolean(),
        };
    }

    public override void Write(BinaryWriter writer)
    {
        writer.Write((byte)Tag.Tree);
        writer.Write(Text.Length);
        writer.Write(Text);
        writer.Write(Iterations);
        writer.Write(CpuSeconds);
        writer.Write(WallSeconds);
        writer.Write(ReadNumber);
        writer.Write(MayBeCut);
    }
}
