using System.Globalization;
using System.Text.RegularExpressions;
using CstGrid.Formats.Building;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Readers;

/// <summary>TSPLIB 95. The graph is complete unless the file lists its edges.</summary>
internal sealed partial class TsplibReader
{
    private const int LinesSearchedForKeywords = 40;

    private readonly GraphInput _input;
    private readonly LineReader _text;
    private readonly TsplibSpecification _specification;
    private readonly TsplibCoordinates _coordinates;
    private readonly TsplibMatrix _matrix;
    private readonly TsplibEdges _edges;

    private TsplibReader(GraphInput input)
    {
        _input = input;
        _text = input.Text;
        _specification = new TsplibSpecification(input);
        _coordinates = new TsplibCoordinates(input, _specification);
        _matrix = new TsplibMatrix(_text, _specification);
        _edges = new TsplibEdges(input, _specification);
    }

    private bool IsComplete => _specification.EdgeFormat is null && _specification.Type != "HCP" && !_edges.WasRead;

    public static bool Recognises(Sample sample) =>
        sample.Opening.Any(line => line.Contains(':', StringComparison.Ordinal) && KnownKeyword().IsMatch(line))
        && sample.Lines.Take(LinesSearchedForKeywords).Count(KnownKeyword().IsMatch) >= 2;

    public static void Read(GraphInput input)
    {
        var reader = new TsplibReader(input);
        reader.ReadEntries();
        reader.CheckHasGraph();
        reader.AddRemainingEdges();
        reader._coordinates.PlaceVertices();
    }

    private void ReadEntries()
    {
        var isInSkippedSection = false;
        var isInDisplayData = false;
        while (_text.NextContent("#") && !Words.Same(_text.Line.Trim(), "EOF"))
        {
            var entry = Entry().Match(_text.Line.ToString());
            if (entry.Success)
            {
                var keyword = entry.Groups["keyword"].Value.ToUpperInvariant();
                var value = entry.Groups["value"].Value.ToUpperInvariant();
                var wasRead = TryReadEntry(keyword, value);
                isInSkippedSection = !wasRead;
                isInDisplayData = keyword == "DISPLAY_DATA_SECTION" && _specification.HasDimension;
            }
            else if (isInDisplayData)
            {
                _coordinates.ReadDisplayLine();
            }
            else if (!isInSkippedSection && _specification.HasDimension)
            {
                var found = Phrase.Quote(_text.Line);
                throw _text.Error($"expected a keyword, found {found}; is there more data than DIMENSION calls for?");
            }
        }
    }

    /// <returns>False for a keyword that has no bearing on the graph.</returns>
    private bool TryReadEntry(string keyword, string value)
    {
        switch (keyword)
        {
            case "NODE_COORD_SECTION":
                CheckSize();
                _coordinates.Read();
                return true;
            case "EDGE_WEIGHT_SECTION":
                CheckSize();
                _matrix.Read(IsComplete);
                return true;
            case "EDGE_DATA_SECTION":
                _edges.Read();
                return true;
            default:
                return _specification.TrySet(keyword, value);
        }
    }

    private void CheckSize()
    {
        long vertices = _specification.Graph.VertexCount;
        var edges = IsComplete ? vertices * (vertices - 1) / 2 : 0;
        _input.CheckSize(vertices, edges);
    }

    private void CheckHasGraph()
    {
        var hasWeights = _matrix.WasRead || !_coordinates.IsEmpty;
        if (_edges.WasRead || (IsComplete && hasWeights))
        {
            return;
        }

        throw _specification.Type == "TOUR"
            ? _text.Error("the file holds a tour, not a graph")
            : _text.Truncated("before its coordinates, weights or edges");
    }

    /// <summary>Adds the listed edges, or else those of a complete graph that no matrix has given.</summary>
    private void AddRemainingEdges()
    {
        var graph = _specification.Graph;
        var direction = _specification.Direction;
        var distance = _coordinates.Distances();
        _input.CostHint = $"; no distances follow from the EDGE_WEIGHT_TYPE {Phrase.Quote(_specification.WeightType)}";
        for (var index = 0; index < _edges.Listed.Count; index++)
        {
            var edge = _edges.Listed[index];
            Add(edge.From, edge.To, edge.Line);
        }

        if (IsComplete && !_matrix.WasRead)
        {
            for (var from = 0; from < graph.VertexCount; from++)
            {
                for (var to = from + 1; to < graph.VertexCount; to++)
                {
                    Add(from, to, LineReader.NoLine);
                }
            }
        }

        void Add(int from, int to, int line)
        {
            // Without costs, one weight is enough to show that the file has them.
            var needsWeight = _input.NeedsCosts || graph.Records == 0;
            var costs = needsWeight ? new CostText(WeightOf(from, to)) : default;
            graph.Add(from, to, direction, costs, line);
        }

        string? WeightOf(int from, int to) =>
            _matrix.KeptWeight(from, to) ?? distance?.Invoke(from, to).ToString(CultureInfo.InvariantCulture);
    }

    [GeneratedRegex(
        @"^(NAME|TYPE|COMMENT|DIMENSION|EDGE_WEIGHT_TYPE|EDGE_DATA_FORMAT)\s*:"
            + @"|^DIMENSION\s+\d+$"
            + "|^(NODE_COORD|EDGE_WEIGHT|EDGE_DATA)_SECTION"
    )]
    private static partial Regex KnownKeyword();

    [GeneratedRegex(@"^\s*(?<keyword>[A-Za-z_]+)\s*:?\s*(?<value>\S*)")]
    private static partial Regex Entry();
}
