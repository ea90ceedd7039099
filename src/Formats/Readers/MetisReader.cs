using CstGrid.Formats.Building;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Readers;

/// <summary>METIS and Chaco: after the header, line i lists the neighbours of vertex i.</summary>
internal static class MetisReader
{
    public static void Read(GraphInput input)
    {
        var text = input.Text;
        var header = (text.NextContent("%#") ? MetisHeader.Parse(new Words(text)) : null)
            ?? throw text.Error(
                $"expected a METIS header, 'vertices edges [fmt [ncon]]', found {Phrase.Quote(text.Line)}"
            );
        input.CheckSize(header.Vertices, header.Edges);
        var graph = input.NumberedGraph(header.Vertices, 2 * header.Edges);

        // Each edge adds its fingerprint from one end and takes it away from the other.
        var (vertex, balance, selfLoops) = (0, 0L, 0);
        for (; vertex < header.Vertices && MetisHeader.NextVertex(text); vertex++)
        {
            var words = new Words(text);
            for (var skipped = 0; skipped < header.VertexValues; skipped++)
            {
                words.Required("the vertex's size or weight");
            }

            while (words.Any)
            {
                var neighbour = graph.Vertex(ref words);
                graph.Add(
                    vertex,
                    neighbour,
                    Direction.Unstated,
                    new CostText(header.HasWeights ? words.Required("an edge weight") : default)
                );
                balance += (long)HashCode.Combine(vertex, neighbour) - HashCode.Combine(neighbour, vertex);
                selfLoops += vertex == neighbour ? 1 : 0;
            }
        }

        if (text.NextContent("%#"))
        {
            throw text.Error(
                $"there are more lines than the {Phrase.Number(header.Vertices)} vertices; in METIS format a blank line is a vertex too"
            );
        }

        // Editors drop blank lines at the end, so missing lines count only when edges are missing with them.
        var lacksEdges = graph.Records + selfLoops < 2 * header.Edges;
        if (lacksEdges && (vertex < header.Vertices || balance != 0))
        {
            throw text.Truncated(
                $"after {Phrase.Number(graph.Records)} of the {Phrase.Number(2 * header.Edges)} neighbours that its header implies"
            );
        }

        if (balance != 0)
        {
            throw text.Error(
                "some vertex lists a neighbour that does not list it back; is the file truncated, or has a blank line been added or lost?"
            );
        }

        if (lacksEdges || graph.Records - selfLoops > 2 * header.Edges)
        {
            input.Notices.Add(
                $"the file declares {Phrase.Count(header.Edges, "edge")} but lists {Phrase.Number((graph.Records + selfLoops) / 2)}"
            );
        }
    }
}
