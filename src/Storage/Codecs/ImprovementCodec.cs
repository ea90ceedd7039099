using CstGrid.Core.Solving;

namespace CstGrid.Storage.Codecs;

/// <summary>A run's improvements as steps in iterations, nanoseconds and objective: about five bytes each.</summary>
internal static class ImprovementCodec
{
    public static byte[] Encode(IReadOnlyList<Improvement> improvements) =>
        Blob.Write(writer =>
        {
            writer.Write7BitEncodedInt(improvements.Count);
            var previous = improvements.Count > 0 ? new Improvement(0, 0, improvements[0].Objective) : default;
            writer.Write7BitEncodedInt64(previous.Objective);
            foreach (var improvement in improvements)
            {
                writer.Write7BitEncodedInt64(improvement.Iteration - previous.Iteration);
                writer.Write7BitEncodedInt64(Nanoseconds(improvement.Seconds) - Nanoseconds(previous.Seconds));
                writer.Write7BitEncodedInt64(previous.Objective - improvement.Objective);
                previous = improvement;
            }
        });

    public static Improvement[] Decode(byte[] blob)
    {
        using var reader = Blob.Read(blob);
        var improvements = new Improvement[reader.Read7BitEncodedInt()];
        var iteration = 0L;
        var nanoseconds = 0L;
        var objective = reader.Read7BitEncodedInt64();
        for (var index = 0; index < improvements.Length; index++)
        {
            iteration += reader.Read7BitEncodedInt64();
            nanoseconds += reader.Read7BitEncodedInt64();
            objective -= reader.Read7BitEncodedInt64();
            improvements[index] = new Improvement(iteration, nanoseconds / 1e9, objective);
        }

        return improvements;
    }

    /// <summary>The time as <see cref="Decode"/> gives it back, so that a run's columns agree with its blob.</summary>
    public static double Rounded(double seconds) => Nanoseconds(seconds) / 1e9;

    private static long Nanoseconds(double seconds) => (long)Math.Round(seconds * 1e9);
}
