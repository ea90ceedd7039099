using System.Globalization;
using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;

namespace CstGrid.Exact.Mip;

/// <param name="Bound">Proven, in the instance's units.</param>
/// <param name="Tree">Set when HiGHS has a new incumbent.</param>
internal sealed record MipProgress(long Nodes, long Bound, int[]? Tree = null);

/// <summary>The lines that pass between a solver and its HiGHS process: a word, then whole numbers.</summary>
internal static class MipProtocol
{
    /// <summary>From the process: it has finished what it was given, and waits for more.</summary>
    public const string Idle = "idle";

    /// <summary>To the process: end the current solve at the next chance.</summary>
    public const string Stop = "stop";

    public static string Format(Instance instance, long seed)
    {
        var graph = instance.Graph;
        return Line(
            "solve",
            [
                seed,
                graph.VertexCount,
                graph.EdgeCount,
                .. graph.From,
                .. graph.To,
                .. instance.Costs?.Lower ?? [],
                .. instance.Costs?.Upper ?? [],
            ]
        );
    }

    public static (Instance Instance, long Seed) ParseRequest(string line)
    {
        var numbers = Numbers(line);
        var lists = numbers[3..].Chunk((int)numbers[2]).ToArray();
        var graph = Graph.Unchecked((int)numbers[1], Narrow(lists[0]), Narrow(lists[1]));
        return (new Instance(graph, lists.Length > 2 ? new IntervalCosts(lists[2], lists[3], 0) : null), numbers[0]);
    }

    public static string Format(MipProgress progress) =>
        Line("progress", [progress.Nodes, progress.Bound, .. progress.Tree ?? []]);

    /// <returns>Null for any other line, such as one that HiGHS printed.</returns>
    public static MipProgress? ParseProgress(string line) =>
        line.StartsWith("progress ", StringComparison.Ordinal) && Numbers(line) is var numbers
            ? new MipProgress(numbers[0], numbers[1], numbers.Length > 2 ? Narrow(numbers[2..]) : null)
            : null;

    private static string Line(string word, long[] numbers) =>
        $"{word} {string.Join(' ', numbers.Select(number => number.ToString(CultureInfo.InvariantCulture)))} .";

    // The closing dot shows that the line is whole: a process may be killed while it writes.
    private static long[] Numbers(string line) =>
        line.EndsWith('.')
            ? [.. line.Split(' ')[1..^1].Select(number => long.Parse(number, CultureInfo.InvariantCulture))]
            : throw new EndOfStreamException("the HiGHS process was cut off in the middle of a line");

    private static int[] Narrow(long[] numbers) => [.. numbers.Select(number => (int)number)];
}
