using CstGrid.Core.Parameters;

namespace CstGrid.Exact.Proving;

/// <summary>The parameters that every prover takes.</summary>
internal static class Limits
{
    public const long Megabyte = 1 << 20;

    public static Parameter Time { get; } =
        Budget.TimeLimit with
        {
            Default = 60,
            Help = "Stop after this long, with the best tree and bound so far.",
        };

    public static Parameter Memory { get; } =
        new(
            "memory-mb",
            ParameterKind.Whole,
            4096,
            1,
            16_000_000,
            "Build no model that is expected to need more megabytes than this, or than the machine has."
        );

    public static IReadOnlyList<Parameter> All { get; } = [Time, Memory];

    public static long Bytes(ParameterSet parameters) => WithinMachine(parameters.Whole(Memory));

    public static long DefaultBytes() => WithinMachine((long)Memory.Default!.Value);

    /// <summary>A proof may take any time, so only a tiny instance is expected to end before its limit.</summary>
    public static double EstimateSeconds(int edges, ParameterSet parameters)
    {
        var doublings = Math.Min(edges / 10.0, 40);
        var secondsToProve = 0.02 * Math.Pow(2, doublings);
        return Math.Min((double)parameters.Number(Time), secondsToProve);
    }

    private static long WithinMachine(long megabytes) =>
        Math.Min(megabytes * Megabyte, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes);
}
