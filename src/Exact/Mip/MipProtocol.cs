using System.Globalization;
using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;

namespace CstGrid.Exact.Mip;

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
        long[] header = [seed, graph.VertexCount, graph.EdgeCount];
        long[] ends = [.. graph.From, .. graph.To];
        long[] costs = instance.Costs is null ? [] : [.. instance.Costs.Lower, .. instance.Costs.Upper];
        return Line("solve", [.. header, .. ends, .. costs]);
    }

    public static (Instance Instance, long Seed) ParseRequest(string line)
    {
        var numbers = Numbers(line);
        var seed = numbers[0];
        var vertexCount = (int)numbers[1];
        var edgeCount = (int)numbers[2];

        // Two lists of ends, and for the regret problem two lists of costs.
        var lists = numbers[3..].Chunk(edgeCount).ToArray();
        var graph = Graph.Unchecked(vertexCount, Narrow(lists[0]), Narrow(lists[1]));
        var costs = lists.Length > 2 ? new IntervalCosts(lists[2], lists[3], 0) : null;
        return (new Instance(graph, costs), seed);
    }

    public static string Format(MipProgress progress) =>
        Line("progress", [progress.Nodes, progress.Bound, .. progress.Tree ?? []]);

    /// <returns>Null for any other line, such as one that HiGHS printed.</returns>
    public static MipProgress? ParseProgress(string line)
    {
        if (!line.StartsWith("progress ", StringComparison.Ordinal))
        {
            return null;
        }

        var numbers = Numbers(line);
        var tree = numbers.Length > 2 ? Narrow(numbers[2..]) : null;
        return new MipProgress(Nodes: numbers[0], Bound: numbers[1], tree);
    }

    private static string Line(string word, long[] numbers)
    {
        var texts = numbers.Select(number => number.ToString(CultureInfo.InvariantCulture));
        return $"{word} {string.Join(' ', texts)} .";
    }

    private static long[] Numbers(string line)
    {
        // The closing dot shows that the line is whole: a process may be killed while it writes.
        if (!line.EndsWith('.'))
        {
            throw new EndOfStreamException("the HiGHS process was cut off in the middle of a line");
        }

        var texts = line.Split(' ')[1..^1];
        return [.. texts.Select(text => long.Parse(text, CultureInfo.InvariantCulture))];
    }

    private static int[] Narrow(long[] numbers) => [.. numbers.Select(number => (int)number)];
}
