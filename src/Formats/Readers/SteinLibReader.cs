using System.Text.RegularExpressions;
using CstGrid.Formats.Building;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Readers;

/// <summary>
/// SteinLib's STP format, also without its first line, as PACE 2018 wrote it. Terminals are passed over.
/// </summary>
internal static partial class SteinLibReader
{
    private const string MagicNumber = "33D32945";

    public static bool Recognises(Sample sample) =>
        sample.Opening.Any(line =>
            line.StartsWith(MagicNumber, StringComparison.OrdinalIgnoreCase) || KnownSection().IsMatch(line)
        );

    public static void Read(GraphInput input)
    {
        var text = input.Text;
        GraphBuilder? graph = null;
        while (text.NextContent("#"))
        {
            var words = new Words(text);
            if (!Words.Same(words.Next(), "section"))
            {
                continue;
            }

            var section = words.Next();
            if (Words.Same(section, "graph"))
            {
                graph = ReadGraph(input);
            }
            else if (Words.Same(section, "coordinates") && graph is not null && graph.Places.Suit(graph.VertexCount))
            {
                ReadCoordinates(text, graph);
            }
            else
            {
                SkipRestOfSection(text);
            }
        }
    }

    /// <summary>A line has one D for each dimension, the vertex, and its coordinates.</summary>
    private static void ReadCoordinates(LineReader text, GraphBuilder graph)
    {
        while (NextInSection(text))
        {
            var words = new Words(text);
            if (words.Next().StartsWith("DD", StringComparison.OrdinalIgnoreCase))
            {
                graph.TryPlace(words.Next(), words.Next(), words.Next());
            }
        }
    }

    private static void SkipRestOfSection(LineReader text)
    {
        while (NextInSection(text)) { }
    }

    private static bool NextInSection(LineReader text)
    {
        if (!text.NextContent("#"))
        {
            throw text.Truncated("before the END of a section");
        }

        return !Words.Same(text.Line.Trim(), "end");
    }

    private static GraphBuilder? ReadGraph(GraphInput input)
    {
        var text = input.Text;
        GraphBuilder? graph = null;
        long? declared = null;
        while (NextInSection(text))
        {
            var words = new Words(text);
            var keyword = words.Next();
            if (keyword is "E" or "e" or "A" or "a" && graph is not null)
            {
                var from = graph.Vertex(ref words);
                var to = graph.Vertex(ref words);
                var direction = keyword is "A" or "a" ? Direction.Directed : Direction.Undirected;
                graph.Add(from, to, direction, new CostText(words.Next()));
            }
            else if (Words.Same(keyword, "nodes") && graph is null)
            {
                graph = input.NumberedGraph(words.Whole("the number of vertices"));
            }
            else if (Words.Same(keyword, "edges") || Words.Same(keyword, "arcs"))
            {
                var count = words.Whole("the number of edges");
                input.CheckSize(0, count);
                declared = count + (declared ?? 0);
            }
            else if (keyword.Length <= 2 || !char.IsAsciiLetter(keyword[0]))
            {
                // Longer words are other keywords, such as Obstacles, and are passed over.
                var expected = graph is null ? "the 'Nodes' line" : "an edge such as 'E 1 2 5'";
                throw text.Error($"expected {expected}, found {Phrase.Quote(text.Line)}");
            }
        }

        if (declared is not null)
        {
            input.CheckCount(graph?.Records ?? 0, declared.Value, "edges");
        }

        return graph;
    }

    [GeneratedRegex(@"^section\s+(graph|comments?)$", RegexOptions.IgnoreCase)]
    private static partial Regex KnownSection();
}
