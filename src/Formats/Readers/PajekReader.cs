using System.Text.RegularExpressions;
using CstGrid.Formats.Building;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Readers;

/// <summary>Pajek networks, and the networks in a project file. All the relations of a network make one graph.</summary>
internal sealed partial class PajekReader(GraphInput input)
{
    private readonly LineReader _text = input.Text;
    private GraphBuilder? _graph;
    private long _firstMode;
    private bool _inNetwork = true,
        _awaitsEdges;

    private GraphBuilder Graph => _graph ?? throw _text.Error("edges come before the '*Vertices' line");

    public static bool Recognises(Sample sample) => sample.Opening.Any(Opening().IsMatch);

    public static void Read(GraphInput input) => new PajekReader(input).ReadSections();

    private void ReadSections()
    {
        input.SkipTo(Section(), "the '*Vertices' line", "%#");
        do
        {
            var words = new Words(_text);
            var keyword = Section().Match(words.Rest.ToString()).Groups[1].Value.ToLowerInvariant();
            words.Next();
            ReadSection(keyword, ref words);
        } while (_text.NextContent("%#"));

        if (_awaitsEdges)
        {
            throw _text.Truncated("before any *Edges, *Arcs or *Matrix section");
        }

        input.CheckLastLine();
    }

    private void ReadSection(string keyword, ref Words words)
    {
        switch (keyword)
        {
            case "vertices" when _inNetwork:
                var count = words.Whole("the number of vertices");
                _firstMode = Words.TryWhole(words.Next(), out var firstMode) && firstMode < count ? firstMode : 0;
                (_graph, _awaitsEdges) = (input.NumberedGraph(count), true);
                break;
            case "edges" or "arcs" or "edgeslist" or "arcslist":
                ReadEdges(
                    keyword[0] == 'a' ? Direction.Directed : Direction.Undirected,
                    keyword.EndsWith("list", StringComparison.Ordinal),
                    words.Next()
                );
                break;
            case "matrix":
                ReadMatrix();
                break;
            case "network" or "partition" or "vector" or "permutation" or "cluster" or "hierarchy":
                _inNetwork = keyword == "network";
                break;
            case "vertices" or "description":
                break;
            default:
                throw _text.Error($"unknown Pajek section {Phrase.Quote(_text.Line)}");
        }

        while (NextInSection()) { }
    }

    private bool NextInSection()
    {
        if (!_text.NextContent("%#"))
        {
            return false;
        }

        var isSection = _text.Line.TrimStart()[0] == '*';
        if (isSection)
        {
            _text.Repeat();
        }

        return !isSection;
    }

    /// <param name="count">Some programs give the number of records after the keyword.</param>
    private void ReadEdges(Direction direction, bool isList, ReadOnlySpan<char> count)
    {
        var (graph, before) = (Graph, Graph.Records);
        var declared = Words.TryWhole(count, out var number) && !isList ? number : 0;
        _awaitsEdges = false;
        while (NextInSection())
        {
            // A record may start with the number of its relation, as in "2: 5 7".
            var line = _text.Line.TrimStart();
            var words = new Words(
                _text,
                line.IndexOf(':') is > 0 and var colon && Words.TryWhole(line[..colon], out _)
                    ? line[(colon + 1)..]
                    : line
            );
            var from = Vertex(ref words);
            if (!isList)
            {
                graph.Add(from, Vertex(ref words), direction, new CostText(words.Next()));
            }

            while (isList && words.Any)
            {
                graph.Add(from, Vertex(ref words), direction);
            }
        }

        input.CheckCount(Math.Min(graph.Records - before, declared), declared, "edges");
    }

    // In a list, a minus sign marks a negative tie.
    private int Vertex(ref Words words)
    {
        words = new Words(_text, words.Rest.TrimStart('-'));
        return Graph.Vertex(ref words);
    }

    /// <summary>A two-mode matrix has a row for each vertex of the first mode and a column for each of the second.</summary>
    private void ReadMatrix()
    {
        var (graph, tokens) = (Graph, new Tokens(_text, "%#"));
        _awaitsEdges = false;
        for (var row = 0; row < (_firstMode > 0 ? _firstMode : graph.VertexCount); row++)
        {
            for (var column = (int)_firstMode; column < graph.VertexCount; column++)
            {
                var value = tokens.Required("inside the matrix");
                if (
                    Words.TryReal(value, out var weight)
                        ? weight != 0
                        : throw _text.Error($"expected a number in the matrix, found {Phrase.Quote(value)}")
                )
                {
                    graph.Add(
                        row,
                        column,
                        _firstMode > 0 ? Direction.Undirected : Direction.Directed,
                        new CostText(value)
                    );
                }
            }
        }

        const string TooMany = "the matrix has more values than its vertices call for";
        tokens.EndLine(TooMany);
        if (NextInSection())
        {
            throw _text.Error(TooMany);
        }
    }

    [GeneratedRegex(@"^\*(network|vertices)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Opening();

    [GeneratedRegex(@"^\*([A-Za-z]+)")]
    private static partial Regex Section();
}
