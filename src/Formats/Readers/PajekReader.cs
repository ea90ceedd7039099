using System.Net;
using System.Text.RegularExpressions;
using CstGrid.Formats.Building;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Readers;

/// <summary>
/// Pajek networks, and the networks in a project file. All the relations of a network make one graph.
/// </summary>
internal sealed partial class PajekReader(GraphInput input)
{
    private const string CommentMarks = "%#";

    private readonly LineReader _text = input.Text;
    private GraphBuilder? _graph;

    // A two-mode network is bipartite, and its first vertices are one side. This is 0 for any other.
    private int _firstModeSize;

    // Partitions, vectors and the like have a *Vertices line too, which starts no graph.
    private bool _inNetwork = true;
    private bool _awaitsEdges;

    private GraphBuilder Graph => _graph ?? throw _text.Error("edges come before the '*Vertices' line");

    public static bool Recognises(Sample sample) =>
        sample.Opening.Any(line => line[0] == '*' && Opening().IsMatch(line));

    public static void Read(GraphInput input) => new PajekReader(input).ReadSections();

    private void ReadSections()
    {
        input.SkipTo(Section(), "the '*Vertices' line", CommentMarks);
        do
        {
            var words = new Words(_text);
            var keyword = Section().Match(words.Rest.ToString()).Groups["keyword"].Value.ToLowerInvariant();
            words.Next();
            ReadSection(keyword, ref words);
        } while (_text.NextContent(CommentMarks));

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
                StartGraph(ref words);
                break;
            case "edges":
                ReadEdges(Direction.Undirected, words.Next());
                break;
            case "arcs":
                ReadEdges(Direction.Directed, words.Next());
                break;
            case "edgeslist":
                ReadLists(Direction.Undirected);
                break;
            case "arcslist":
                ReadLists(Direction.Directed);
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

        SkipRestOfSection();
    }

    private void SkipRestOfSection()
    {
        while (NextInSection()) { }
    }

    private void StartGraph(ref Words words)
    {
        var vertices = words.Whole("the number of vertices");
        _graph = input.NumberedGraph(vertices);
        var isTwoMode = Words.TryWhole(words.Next(), out var firstMode) && firstMode < vertices;
        _firstModeSize = isTwoMode ? (int)firstMode : 0;
        _awaitsEdges = true;
        var needsVertices = input.Options.Labels || _graph.Places.Suit(_graph.VertexCount);
        while (needsVertices && NextInSection())
        {
            ReadVertex();
        }
    }

    /// <summary>A vertex's line has its number, its label, in quotes if that has spaces, and its coordinates.</summary>
    private void ReadVertex()
    {
        var words = new Words(_text);
        var number = words.Next();
        var quoted = QuotedLabel().Match(words.Rest.ToString());
        var label = quoted.Success ? quoted.Groups["label"].Value : words.Next().ToString();
        if (input.Options.Labels)
        {
            var numberAlone = new Words(_text, number);
            Graph.Label(Graph.Vertex(ref numberAlone), WebUtility.HtmlDecode(Escape().Replace(label, "$1")));
        }

        var place = new Words(_text, words.Rest[quoted.Length..]);
        Graph.TryPlace(number, place.Next(), place.Next(), isYDown: true);
    }

    private bool NextInSection()
    {
        if (!_text.NextContent(CommentMarks))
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
    private void ReadEdges(Direction direction, ReadOnlySpan<char> count)
    {
        var graph = Graph;
        var recordsBefore = graph.Records;
        var declared = Words.TryWhole(count, out var number) ? number : 0;
        _awaitsEdges = false;
        while (NextInSection())
        {
            var words = WordsOfRecord();
            var from = TakeVertex(ref words);
            var to = TakeVertex(ref words);
            graph.Add(from, to, direction, new CostText(words.Next()));
        }

        // More records than were declared are not worth a notice.
        var found = graph.Records - recordsBefore;
        if (found < declared)
        {
            input.CheckCount(found, declared, "edges");
        }
    }

    /// <summary>Each line is a vertex and its neighbours.</summary>
    private void ReadLists(Direction direction)
    {
        var graph = Graph;
        _awaitsEdges = false;
        while (NextInSection())
        {
            var words = WordsOfRecord();
            var from = TakeVertex(ref words);
            while (words.Any)
            {
                var to = TakeVertex(ref words);
                graph.Add(from, to, direction);
            }
        }
    }

    // A record may start with the number of its relation, as in "2: 5 7".
    private Words WordsOfRecord()
    {
        var line = _text.Line.TrimStart();
        var colon = line.IndexOf(':');
        var hasRelation = colon > 0 && Words.TryWhole(line[..colon], out _);
        return new Words(_text, hasRelation ? line[(colon + 1)..] : line);
    }

    // In a list, a minus sign marks a negative tie.
    private int TakeVertex(ref Words words)
    {
        words = new Words(_text, words.Rest.TrimStart('-'));
        return Graph.Vertex(ref words);
    }

    /// <summary>
    /// A two-mode matrix has a row for each vertex of the first mode and a column for each of the second.
    /// </summary>
    private void ReadMatrix()
    {
        var graph = Graph;
        var tokens = new Tokens(_text, CommentMarks);
        var isTwoMode = _firstModeSize > 0;
        var rows = isTwoMode ? _firstModeSize : graph.VertexCount;
        var direction = isTwoMode ? Direction.Undirected : Direction.Directed;
        _awaitsEdges = false;
        for (var row = 0; row < rows; row++)
        {
            for (var column = _firstModeSize; column < graph.VertexCount; column++)
            {
                var value = tokens.Required("inside the matrix");
                if (!Words.TryReal(value, out var weight))
                {
                    throw _text.Error($"expected a number in the matrix, found {Phrase.Quote(value)}");
                }

                if (weight != 0)
                {
                    graph.Add(row, column, direction, new CostText(value));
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

    [GeneratedRegex(@"^\*(?<keyword>[A-Za-z]+)")]
    private static partial Regex Section();

    [GeneratedRegex("""^"(?<label>(?>\\.|.)*?)"(\s|$)""")]
    private static partial Regex QuotedLabel();

    // As igraph writes a quote or a backslash.
    [GeneratedRegex("""\\(["\\])""")]
    private static partial Regex Escape();
}
