using System.Globalization;
using System.Text.RegularExpressions;
using CstGrid.Formats.Building;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Readers;

/// <summary>TSPLIB 95. The graph is complete unless the file lists its edges.</summary>
internal sealed partial class TsplibReader(GraphInput input)
{
    private readonly LineReader _text = input.Text;
    private readonly Dictionary<string, string> _keys = [];
    private readonly Dictionary<int, TsplibPoint> _points = [];

    // Only for a file that both lists its edges and has a matrix, in whichever order.
    private readonly Dictionary<(int, int), string> _weights = [];
    private ChunkedList<(int From, int To, int Line)>? _listed;
    private GraphBuilder? _graph;
    private bool _hasMatrix;

    private GraphBuilder Graph => _graph ?? throw _text.Error("the data comes before the DIMENSION line");

    private bool IsComplete => !_keys.ContainsKey("EDGE_DATA_FORMAT") && _listed is null && Key("TYPE") != "HCP";

    private Direction Direction => Key("TYPE") is "ATSP" or "SOP" ? Direction.Directed : Direction.Unstated;

    public static bool Recognises(Sample sample) =>
        sample.Lines.Take(40).Count(line => Specification().IsMatch(line)) >= 2
        && sample.Opening.Any(line => Specification().IsMatch(line) && line.Contains(':', StringComparison.Ordinal));

    public static void Read(GraphInput input) => new TsplibReader(input).ReadFile();

    private string Key(string name) => _keys.GetValueOrDefault(name, "");

    private void ReadFile()
    {
        var skipsData = false;
        while (_text.NextContent("#") && !Words.Same(_text.Line.Trim(), "EOF"))
        {
            if (Entry().Match(_text.Line.ToString()) is { Success: true } entry)
            {
                skipsData = !ReadEntry(
                    entry.Groups[1].Value.ToUpperInvariant(),
                    entry.Groups[2].Value.ToUpperInvariant()
                );
            }
            else if (!skipsData && _graph is not null)
            {
                throw _text.Error(
                    $"expected a keyword, found {Phrase.Quote(_text.Line)}; is there more data than DIMENSION calls for?"
                );
            }
        }

        if (_listed is null && (!IsComplete || (!_hasMatrix && _points.Count == 0)))
        {
            throw Key("TYPE") == "TOUR"
                ? _text.Error("the file holds a tour, not a graph")
                : _text.Truncated("before its coordinates, weights or edges");
        }

        AddRemainingEdges();
    }

    /// <returns>False for a keyword that has no bearing on the graph.</returns>
    private bool ReadEntry(string keyword, string value)
    {
        switch (keyword)
        {
            case "DIMENSION" when _graph is null:
                _graph = input.NumberedGraph(new Words(_text, value).Whole("the number of vertices"));
                return true;
            case "TYPE" or "EDGE_WEIGHT_TYPE" or "EDGE_WEIGHT_FORMAT" or "EDGE_DATA_FORMAT":
                _keys[keyword] = value;
                return true;
            case "NODE_COORD_SECTION":
                ReadPoints();
                return true;
            case "EDGE_WEIGHT_SECTION":
                ReadMatrix();
                return true;
            case "EDGE_DATA_SECTION":
                ReadEdges();
                return true;
            default:
                return false;
        }
    }

    private void CheckCompleteSize() =>
        input.CheckSize(Graph.VertexCount, IsComplete ? (long)Graph.VertexCount * (Graph.VertexCount - 1) / 2 : 0);

    private void ReadPoints()
    {
        CheckCompleteSize();
        var isSpatial = TsplibDistances.IsSpatial(Key("EDGE_WEIGHT_TYPE"));
        while (_points.Count < Graph.VertexCount)
        {
            var words =
                _text.NextContent("#") && !char.IsAsciiLetter(_text.Line.TrimStart()[0])
                    ? new Words(_text)
                    : throw _text.Truncated(
                        $"its coordinates after {Phrase.Number(_points.Count)} of {Phrase.Number(Graph.VertexCount)} vertices"
                    );
            var vertex = Graph.Vertex(ref words);
            if (
                !_points.TryAdd(
                    vertex,
                    new TsplibPoint(Coordinate(ref words), Coordinate(ref words), isSpatial ? Coordinate(ref words) : 0)
                )
            )
            {
                throw _text.Error($"vertex {vertex + 1} has coordinates already");
            }
        }
    }

    // A bad coordinate is a bad weight, which must not stop the central problem.
    private double Coordinate(ref Words words)
    {
        var word = words.Required("a coordinate");
        return Words.TryReal(word, out var value) || !input.NeedsCosts
            ? value
            : throw _text.Error($"the coordinate {Phrase.Quote(word)} is not a finite number");
    }

    private void ReadMatrix()
    {
        CheckCompleteSize();
        var (graph, tokens, size) = (Graph, new Tokens(_text), Graph.VertexCount);
        var layout = TsplibLayout.For(Key("EDGE_WEIGHT_FORMAT"))
            ?? throw _text.Error(
                $"the weights need an EDGE_WEIGHT_FORMAT such as FULL_MATRIX or UPPER_ROW, not {Phrase.Quote(Key("EDGE_WEIGHT_FORMAT"))}"
            );

        // Sequential ordering files repeat their dimension here.
        if (Key("TYPE") == "SOP")
        {
            tokens.Required("inside the weights");
        }

        var (isComplete, direction) = (IsComplete, Direction);
        for (var row = 0; row < size; row++)
        {
            for (var column = layout.Start(row); column < layout.End(row, size); column++)
            {
                var weight = tokens.Required("inside the weights");
                if (weight is "EOF" || weight.EndsWith("_SECTION"))
                {
                    throw _text.Truncated($"its weights in row {row + 1} of {size}");
                }

                if (!isComplete)
                {
                    _weights[(row, column)] = weight.ToString();
                }
                else if (row != column)
                {
                    graph.Add(row, column, direction, new CostText(weight));
                }
            }
        }

        tokens.EndLine("there are more weights than DIMENSION calls for");
        _hasMatrix = true;
    }

    /// <summary>An edge list is pairs of vertices, and an adjacency list is a vertex and its neighbours up to -1. One more -1 ends either.</summary>
    private void ReadEdges()
    {
        var (tokens, isAdjacency) = (new Tokens(_text), Key("EDGE_DATA_FORMAT") == "ADJ_LIST");
        _listed ??= new();
        while (NextVertex(tokens) is { } from)
        {
            do
            {
                if (NextVertex(tokens) is not { } to)
                {
                    if (!isAdjacency)
                    {
                        throw _text.Error("the last edge has only one end");
                    }

                    break;
                }

                _listed.Add((from, to, _text.Number));
                input.CheckSize(0, _listed.Count);
            } while (isAdjacency);
        }
    }

    private int? NextVertex(Tokens tokens)
    {
        var words = new Words(_text, tokens.Required("before the -1 that closes its edges"));
        return words.Rest is "-1" or "EOF" ? null : Graph.Vertex(ref words);
    }

    private void AddRemainingEdges()
    {
        var (graph, direction) = (Graph, Direction);
        var distance = _points.Count > 0 ? TsplibDistances.For(Key("EDGE_WEIGHT_TYPE")) : null;
        var points = Enumerable.Range(0, _points.Count).Select(vertex => _points[vertex]).ToArray();
        input.CostHint = $"; no distances follow from the EDGE_WEIGHT_TYPE {Phrase.Quote(Key("EDGE_WEIGHT_TYPE"))}";
        for (var index = 0; index < _listed?.Count; index++)
        {
            Add(_listed[index].From, _listed[index].To, _listed[index].Line);
        }

        for (var from = 0; IsComplete && !_hasMatrix && from < graph.VertexCount; from++)
        {
            for (var to = from + 1; to < graph.VertexCount; to++)
            {
                Add(from, to, line: 0);
            }
        }

        // Without costs, one weight is enough to show that the file has them.
        void Add(int from, int to, int line) =>
            graph.Add(
                from,
                to,
                direction,
                input.NeedsCosts || graph.Records == 0 ? new CostText(WeightOf(from, to)) : default,
                line
            );

        string? WeightOf(int from, int to) =>
            _weights.GetValueOrDefault((from, to))
            ?? _weights.GetValueOrDefault((to, from))
            ?? distance?.Invoke(points[from], points[to]).ToString(CultureInfo.InvariantCulture);
    }

    [GeneratedRegex(
        @"^(NAME|TYPE|COMMENT|DIMENSION|EDGE_WEIGHT_TYPE|EDGE_DATA_FORMAT)\s*:|^DIMENSION\s+\d+$|^(NODE_COORD|EDGE_WEIGHT|EDGE_DATA)_SECTION"
    )]
    private static partial Regex Specification();

    [GeneratedRegex(@"^\s*([A-Za-z_]+)\s*:?\s*(\S*)")]
    private static partial Regex Entry();
}
