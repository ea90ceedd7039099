using CstGrid.Formats.Building;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Readers;

/// <summary>METIS and Chaco: after the header, line i lists the neighbours of vertex i.</summary>
internal sealed class MetisReader(GraphInput input, MetisHeader header, GraphBuilder graph)
{
    private readonly LineReader _text = input.Text;
    private int _verticesRead;
    private int _selfLoops;

    // Each edge adds its fingerprint from one end and takes it away from the other, so a sound file leaves 0.
    private long _imbalance;

    public static void Read(GraphInput input)
    {
        var header = MetisHeader.Read(input.Text);
        if (header is null)
        {
            var found = Phrase.Quote(input.Text.Line);
            throw input.Text.Error($"expected a METIS header, 'vertices edges [fmt [ncon]]', found {found}");
        }

        input.CheckSize(header.Vertices, header.Edges);
        var graph = input.NumberedGraph(header.Vertices, 2 * header.Edges);
        var reader = new MetisReader(input, header, graph);
        reader.ReadVertices();
        reader.CheckEdges();
    }

    private void ReadVertices()
    {
        while (_verticesRead < header.Vertices && MetisHeader.NextVertex(_text))
        {
            ReadNeighbours(_verticesRead);
            _verticesRead++;
        }

        if (_text.NextContent(MetisHeader.CommentMarks))
        {
            throw _text.Error(
                $"there are more lines than the {Phrase.Number(header.Vertices)} vertices; "
                    + "in METIS format a blank line is a vertex too"
            );
        }
    }

    private void ReadNeighbours(int vertex)
    {
        var words = new Words(_text);
        for (var skipped = 0; skipped < header.VertexValues; skipped++)
        {
            words.Required("the vertex's size or weight");
        }

        while (words.Any)
        {
            var neighbour = graph.Vertex(ref words);
            var weight = header.HasWeights ? words.Required("an edge weight") : default;
            graph.Add(vertex, neighbour, Direction.Unstated, new CostText(weight));
            _imbalance += (long)HashCode.Combine(vertex, neighbour) - HashCode.Combine(neighbour, vertex);
            if (neighbour == vertex)
            {
                _selfLoops++;
            }
        }
    }

    private void CheckEdges()
    {
        // Files differ in whether a self-loop is listed once or twice, and whether it is counted.
        var mostEnds = graph.Records + _selfLoops;
        var fewestEnds = graph.Records - _selfLoops;
        var declaredEnds = 2 * header.Edges;

        // Editors drop blank lines at the end, so missing lines count only when edges are missing with them.
        var lacksEdges = mostEnds < declaredEnds;
        var stopsEarly = _verticesRead < header.Vertices || (_imbalance != 0 && _text.LacksLineEnd);
        if (lacksEdges && stopsEarly)
        {
            var share = $"{Phrase.Number(graph.Records)} of the {Phrase.Number(declaredEnds)} neighbours";
            throw _text.Truncated($"after {share} that its header implies");
        }

        if (_imbalance != 0)
        {
            throw _text.Error(
                "some vertex lists a neighbour that does not list it back; has a blank line been added or lost?"
            );
        }

        if (lacksEdges || fewestEnds > declaredEnds)
        {
            input.Notices.Add(
                $"the file declares {Phrase.Count(header.Edges, "edge")} but lists {Phrase.Number(mostEnds / 2)}"
            );
        }
    }
}
