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
        var runs = new RunKey[reader.Read7BitEncodedInt()];
        RunKey previous = default;
        for (var index = 0; index < runs.Length; index++)
        {
            var sweepInstanceId = previous.SweepInstanceId + (int)ReadSigned(reader);
            var parameterSetId = previous.ParameterSetId + (int)ReadSigned(reader);
            var seed = previous.Seed + ReadSigned(reader);
            runs[index] = new RunKey(sweepInstanceId, parameterSetId, seed);
            previous = runs[index];
        }

        return runs;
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
