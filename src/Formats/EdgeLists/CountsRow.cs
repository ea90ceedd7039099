using CstGrid.Formats.Building;
using CstGrid.Formats.Rows;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.EdgeLists;

/// <summary>A header or first row of two whole numbers, which may count the vertices and the edges.</summary>
internal sealed class CountsRow
{
    // Among fewer rows, any edge may happen to have the largest ids.
    private const int EnoughRows = 10;

    private readonly GraphInput _input;
    private readonly SampleRow _row;
    private readonly long _vertices;
    private readonly long _edges;
    private readonly bool _isNarrowerThanEdges;

    private CountsRow(GraphInput input, TableHead head, SampleRow row, long vertices, long edges)
    {
        _input = input;
        _row = row;
        _vertices = vertices;
        _edges = edges;
        _isNarrowerThanEdges = head.Body.Skip(1).All(edge => edge.FieldCount > 2);
        IsHeldBack = head.Header is null;
    }

    /// <summary>Whether the row may be an edge after all, and so is left for <see cref="Settle"/> to add.</summary>
    public bool IsHeldBack { get; }

    /// <returns>Null if the table starts with no such row.</returns>
    public static CountsRow? Find(GraphInput input, TableHead head)
    {
        var row = head.Header ?? head.DoubtfulRow(input.Options);
        if (row is null || row.FieldCount != 2)
        {
            return null;
        }

        if (!Words.TryWhole(row[0], out var vertices) || !Words.TryWhole(row[1], out var edges))
        {
            return null;
        }

        if (head.Header is null && IsSurelyEdge(row, head.Body.Skip(1), vertices))
        {
            return null;
        }

        return new CountsRow(input, head, row, vertices, edges);
    }

    /// <summary>Whether a whole file is a row of two counts, and as many edges as it says.</summary>
    public static bool MatchesSample(TableSample sample)
    {
        if (!sample.IsComplete || sample.Rows is not [{ FieldCount: 2 } top, _, ..])
        {
            return false;
        }

        var below = sample.Rows[1..];
        var areAsWide = below.TrueForAll(row => row.FieldCount == below[0].FieldCount);
        var countsVertices = Words.TryWhole(top[0], out var vertices) && vertices > 1 && EndsFit(below, vertices);
        return areAsWide && countsVertices && top[1] == $"{below.Count}";
    }

    public static bool EndsFit(IEnumerable<SampleRow> edges, long vertices) =>
        edges.SelectMany(edge => edge.FirstTwo).All(end => Words.TryWhole(end, out var id) && id <= vertices);

    /// <summary>Adds the vertices that no edge has named.</summary>
    public static void AddCountedVertices(GraphInput input, VertexIds ids, long vertices)
    {
        input.CheckSize(vertices, 0);
        var first = ids.HasNumber(0) ? 0 : 1;
        for (var vertex = first; vertex < vertices + first; vertex++)
        {
            ids.AddNumber(vertex);
        }
    }

    /// <summary>Decides, once all the other rows are read.</summary>
    public void Settle(GraphBuilder graph, VertexIds ids, EdgeTally tally)
    {
        var fitsVertices = tally.FitsIn(_vertices, ids);
        if (!IsHeldBack)
        {
            if (fitsVertices && tally.Count == _edges)
            {
                AddCountedVertices(_input, ids, _vertices);
            }

            return;
        }

        if (fitsVertices && !_isNarrowerThanEdges)
        {
            RefuseIfAmbiguous(tally);
        }

        if (fitsVertices && (_isNarrowerThanEdges || tally.Count == _edges))
        {
            TakeAsCounts(ids, tally);
            return;
        }

        if (fitsVertices && EdgeCountIsUnlikeAnId(tally))
        {
            _input.Notices.Add(
                $"took line {_row.Line} for an edge: {_row.Quoted}; "
                    + "if it counts the vertices and edges, set --header yes"
            );
        }

        graph.AddFirst(ids.CodeOf(_row[0]), ids.CodeOf(_row[1]), Direction.Unstated, _row.Line);
    }

    private static bool IsSurelyEdge(SampleRow row, IEnumerable<SampleRow> below, long vertices) =>
        !EndsFit(below, vertices) || row.Fields.Any(field => field.StartsWith('0'));

    private bool EdgeCountIsUnlikeAnId(EdgeTally tally) => _edges > tally.LargestNumber + 1;

    private void RefuseIfAmbiguous(EdgeTally tally)
    {
        var mayBeChance = tally.Count == _edges && tally.Count < EnoughRows && _edges < _vertices;
        var mayBeTruncated = tally.Count < _edges && tally.Count >= EnoughRows && EdgeCountIsUnlikeAnId(tally);
        if (mayBeChance || mayBeTruncated)
        {
            var ofFile = mayBeTruncated ? $" of a file truncated after {Phrase.Count(tally.Count, "edge")}" : "";
            throw _input.Text.ErrorAt(
                _row.Line,
                $"{_row.Quoted} may count the vertices and edges{ofFile}; {HeadNotices.HeaderChoice}"
            );
        }
    }

    private void TakeAsCounts(VertexIds ids, EdgeTally tally)
    {
        _input.CheckSize(_vertices, _edges);
        _input.CheckCount(tally.Count, _edges, "edges");
        _input.Notices.Add(
            $"took line {_row.Line} for the numbers of vertices and edges: {_row.Quoted}; "
                + "if it is an edge, set --header no"
        );
        AddCountedVertices(_input, ids, _vertices);
    }
}
