namespace CstGrid.Outside.Wire;

/// <summary>How a run ended. None of its processes is left, unless <see cref="LeftProcesses"/> says so.</summary>
internal sealed record RunEnding(StopReason Reason) : KeeperMessage
{
    /// <summary>Minus the signal's number if one ended the program; the system's error if it never began.</summary>
    public int ExitCode { get; init; }

    public long Iterations { get; init; }

    public double CpuSeconds { get; init; }

    public double WallSeconds { get; init; }

    /// <summary>It was still running when its time to heed SIGTERM was up.</summary>
    public bool IgnoredTermination { get; init; }

    /// <summary>Some could not be killed or found, so the keeper must not be used again.</summary>
    public bool LeftProcesses { get; init; }

    /// <summary>The end of standard error, or why the program was not started.</summary>
    public string Errors { get; init; } = "";

    /// <summary>The start of the last line of standard output that was neither a tree nor a count.</summary>
    public string LastLogLine { get; init; } = "";

    public static RunEnding ReadBody(BinaryReader reader) =>
        new((StopReason)reader.ReadByte())
        {
            ExitCode = reader.ReadInt32(),
            Iterations = reader.ReadInt64(),
            CpuSeconds = reader.ReadDouble(),
            WallSeconds = reader.ReadDouble(),
            IgnoredTermination = reader.ReadBoolean(),
            LeftProcesses = reader.ReadBoolean(),
            Errors = reader.ReadString(),
            LastLogLine = reader.ReadString(),
        };

    public override void Write(BinaryWriter writer)
    {
        writer.Write((byte)Tag.Ended);
        writer.Write((byte)Reason);
        writer.Write(ExitCode);
        writer.Write(Iterations);
        writer.Write(CpuSeconds);
        writer.Write(WallSeconds);
        writer.Write(IgnoredTermination);
        writer.Write(LeftProcesses);
        writer.Write(Errors);
        writer.Write(LastLogLine);
    }
}
