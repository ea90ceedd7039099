namespace CstGrid.Storage.Codecs;

/// <summary>A run's identity within its sweep.</summary>
public readonly record struct RunKey(int SweepInstanceId, int ParameterSetId, long Seed);

/// <summary>A task's runs, each as its difference from the one before: usually three bytes.</summary>
internal static class RunListCodec
{
    public static byte[] Encode(IReadOnlyCollection<RunKey> runs) =>
        Blob.Write(writer =>
        {
            writer.Write7BitEncodedInt(runs.Count);
            RunKey previous = default;
            foreach (var run in runs)
            {
                WriteSigned(writer, run.SweepInstanceId - previous.SweepInstanceId);
                WriteSigned(writer, run.ParameterSetId - previous.ParameterSetId);
                WriteSigned(writer, run.Seed - previous.Seed);
                previous = run;
            }
        });

    public static RunKey[] Decode(byte[] blob)
    {
        using var reader = Blob.Read(blob);
        RunKey run = default;
        return Blob.ReadMany(reader.Read7BitEncodedInt(), () =>
            run = new RunKey(
                run.SweepInstanceId + (int)ReadSigned(reader),
                run.ParameterSetId + (int)ReadSigned(reader),
                run.Seed + ReadSigned(reader)
            )
        );
    }

    // Zigzag encoding keeps small negative steps short.
    private static void WriteSigned(BinaryWriter writer, long value) =>
        writer.Write7BitEncodedInt64((value << 1) ^ (value >> 63));

    private static long ReadSigned(BinaryReader reader)
    {
        var encoded = reader.Read7BitEncodedInt64();
        return (encoded >>> 1) ^ -(encoded & 1);
    }
}
