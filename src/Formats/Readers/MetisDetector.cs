using CstGrid.Formats.Text;

namespace CstGrid.Formats.Readers;

/// <summary>METIS has no mark of its own and can look like an edge list. What gives it away is that its lines name each other.</summary>
internal static class MetisDetector
{
    public static bool Recognises(Sample sample)
    {
        using var text = sample.Open();
        if (!text.NextContent("%#") || MetisHeader.Parse(new Words(text)) is not { } header)
        {
            return false;
        }

        // The extension decides only for a faulty file, which then gets the right reader's message.
        return ListsAgree(text, header) || (sample.Extension is ".graph" or ".metis" or ".chaco" && !IsTable(sample));
    }

    private static bool IsTable(Sample sample) =>
        sample
            .Lines.Skip(1)
            .Select(line => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Length)
            .Distinct()
            .ToArray()
            is [2 or 3 or 4];

    private static bool ListsAgree(LineReader text, MetisHeader header)
    {
        var arcs = new HashSet<(int From, int To)>();
        var (vertex, entries) = (0, 0);
        while (MetisHeader.NextVertex(text))
        {
            vertex++;
            var words = new Words(text);
            for (var skipped = 0; skipped < header.VertexValues && words.Any; skipped++)
            {
                words.Next();
            }

            for (; words.Any; entries++)
            {
                if (
                    vertex > header.Vertices
                    || !Words.TryWhole(words.Next(), out var neighbour)
                    || neighbour < 1
                    || neighbour > header.Vertices
                    || entries / 2 >= header.Edges
                )
                {
                    return false;
                }

                arcs.Add((vertex, int.CreateSaturating(neighbour)));
                if (header.HasWeights)
                {
                    words.Next();
                }
            }
        }

        var checkable = arcs.Where(arc => arc.To <= vertex && arc.To != arc.From).ToArray();
        var answered = checkable.Count(arc => arcs.Contains((arc.To, arc.From)));
        return (answered > 0 && answered == arcs.Count && entries / 2.0 == header.Edges)
            || (answered >= 6 && answered >= 0.8 * checkable.Length);
    }
}
