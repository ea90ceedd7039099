using CstGrid.Core;
using CstGrid.Core.Parameters;
using CstGrid.Core.Solving;

namespace CstGrid.Planning.Spaces;

/// <summary>
/// Draws distinct parameter sets from a space. The sequence depends only on the space, the seed and the exclusions, so
/// a larger sample starts with the smaller one. Stored sweeps rely on it: it must never change.
/// </summary>
internal static class Sampler
{
    // After this many draws in a row that give nothing new, little is left to find by chance.
    private const int MostMisses = 20_000;
    private const int MostToGoThrough = 1_000_000;

    /// <param name="allows">A set that it refuses is passed over.</param>
    public static IEnumerable<SolverSetting> Draw(
        SolverSpace space,
        long seed,
        Func<SolverSetting, bool> allows,
        CancellationToken cancellation
    )
    {
        var size = space.Size;
        var streams = space.Axes.Select(axis => new Rng(StreamSeed(seed, axis.Parameter.Name))).ToArray();
        HashSet<string> seen = [];
        var misses = 0;
        while (misses < MostMisses && seen.Count < size)
        {
            var setting = space.At([.. streams.Select(stream => stream.NextDouble())]);
            misses++;
            if (IsNewAndAllowed(setting))
            {
                misses = 0;
                yield return setting;
            }
        }

        for (var number = 0; size <= MostToGoThrough && seen.Count < size && number < size; number++)
        {
            var setting = Nth(space, number);
            if (IsNewAndAllowed(setting))
            {
                yield return setting;
            }
        }

        bool IsNewAndAllowed(SolverSetting setting)
        {
            cancellation.ThrowIfCancellationRequested();
            return seen.Add(setting.Parameters.ToJson()) && allows(setting);
        }
    }

    /// <summary>FNV-1a of the name: with a stream for each parameter, editing one keeps the others' draws.</summary>
    private static long StreamSeed(long seed, string name)
    {
        var hash = 0xCBF29CE484222325;
        foreach (var letter in name)
        {
            hash = (hash ^ letter) * 0x100000001B3;
        }

        return (long)hash ^ seed;
    }

    private static SolverSetting Nth(SolverSpace space, long number)
    {
        List<ParameterValue?> values = [];
        foreach (var axis in space.Axes)
        {
            (number, var index) = Math.DivRem(number, axis.Count!.Value);
            values.Add(axis.Nth(index));
        }

        return space.With(values);
    }
}
