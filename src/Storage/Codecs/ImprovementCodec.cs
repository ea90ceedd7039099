using CstGrid.Core.Solving;

namespace CstGrid.Storage.Codecs;

/// <summary>A run's improvements as steps in iterations, nanoseconds and objective: about five bytes each.</summary>
internal static class ImprovementCodec
{
    private const int MostOnStack = 4096;

    // Every run has such a blob, and a stream with its writer would cost more than the content.
    public static byte[] Encode(IReadOnlyList<Improvement> improvements)
    {
        var count = improvements.Count;
        var capacity = NumberBlob.CapacityFor(numbers: 2 + (3 * count));
        var blob = new NumberBlob(capacity <= MostOnStack ? stackalloc byte[capacity] : new byte[capacity]);
        var iteration = 0L;
        var nanoseconds = 0L;
        var objective = count > 0 ? improvements[0].Objective : 0;
        blob.Write(count);
        blob.Write(objective);
        for (var index = 0; index < count; index++)
        {
            var next = improvements[index];
            var nextNanoseconds = Nanoseconds(next.Seconds);
            blob.Write(next.Iteration - iteration);
            blob.Write(nextNanoseconds - nanoseconds);
            blob.Write(objective - next.Objective);
            iteration = next.Iteration;
            nanoseconds = nextNanoseconds;
            objective = next.Objective;
        }

        return blob.ToArray();
    }

    public static Improvement[] Decode(ReadOnlySpan<byte> blob)
    {
        var content = Blob.Content(blob);
        var improvements = new Improvement[Blob.TakeInteger(ref content)];
        var iteration = 0L;
        var nanoseconds = 0L;
        var objective = Blob.TakeInteger(ref content);
        for (var index = 0; index < improvements.Length; index++)
        {
            iteration += Blob.TakeInteger(ref content);
            nanoseconds += Blob.TakeInteger(ref content);
            objective -= Blob.TakeInteger(ref content);
            improvements[index] = new Improvement(iteration, nanoseconds / 1e9, objective);
        }

        return improvements;
    }

    /// <summary>The time as <see cref="Decode"/> gives it back, so that a run's columns agree with its blob.</summary>
    public static double Rounded(double seconds) => Nanoseconds(seconds) / 1e9;

    private static long Nanoseconds(double seconds) => (long)Math.Round(seconds * 1e9);
}
