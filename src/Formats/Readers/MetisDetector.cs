using CstGrid.Formats.Text;

namespace CstGrid.Formats.Readers;

/// <summary>
/// METIS has no mark of its own and can look like an edge list. What gives it away is that its lines name each other.
/// </summary>
internal static class MetisDetector
{
    // A faulty or partly sampled file is still METIS if this many of its entries, and this share, are listed back.
    private const int FewestMirrored = 6;
    private const double LeastMirroredShare = 0.8;

    public static bool Recognises(Sample sample)
    {
        using var text = sample.Open();
        var header = MetisHeader.Read(text);
        if (header is null)
        {
            return false;
        }

        // The extension decides only for a faulty file, which then gets the right reader's message.
        return ListsAgree(text, header) || (sample.Extension is ".graph" or ".metis" or ".chaco" && !IsTable(sample));
    }

    /// <summary>Whether a lone row such as "5 0" has a blank line below it for each vertex.</summary>
    public static bool MayHaveNoEdges(Sample sample)
    {
        using var text = sample.Open();
        var header = sample.Lines.Count == 1 ? MetisHeader.Read(text) : null;
        return header is { Edges: 0, Vertices: > 0 } && sample.Text.AsSpan().Count('\n') > header.Vertices;
    }

    /// <summary>Whether all lines, the header included, have as many words.</summary>
    public static bool HasEqualLines(Sample sample) => sample.Lines.Select(CountWords).Distinct().Count() == 1;

    private static bool IsTable(Sample sample)
    {
        var widths = sample.Lines.Skip(1).Select(CountWords).Distinct().ToArray();
        return widths is [2 or 3 or 4];
    }

    private static int CountWords(string line) => line.Split().Count(word => word != "");

    private static bool ListsAgree(LineReader text, MetisHeader header)
    {
        var arcs = new HashSet<(int From, int To)>();
        var vertex = 0;
        var entries = 0;
        while (MetisHeader.NextVertex(text))
        {
            vertex++;
            var words = new Words(text);
            for (var skipped = 0; skipped < header.VertexValues && words.Any; skipped++)
            {
                words.Next();
            }

            while (words.Any)
            {
                var isNumber = Words.TryWhole(words.Next(), out var neighbour);
                var isVertex = isNumber && neighbour >= 1 && neighbour <= header.Vertices;
                var exceedsHeader = vertex > header.Vertices || entries / 2 >= header.Edges;
                if (!isVertex || exceedsHeader)
                {
                    return false;
                }

                arcs.Add((vertex, int.CreateSaturating(neighbour)));
                entries++;
                if (header.HasWeights)
                {
                    words.Next();
                }
            }
        }

        var checkable = arcs.Where(arc => arc.To <= vertex && arc.To != arc.From).ToArray();
        var mirrored = checkable.Count(arc => arcs.Contains((arc.To, arc.From)));
        var agreeFully = mirrored > 0 && mirrored == arcs.Count && entries / 2.0 == header.Edges;
        var agreeMostly = mirrored >= FewestMirrored && mirrored >= LeastMirroredShare * checkable.Length;
        return agreeFully || agreeMostly;
    }
}
