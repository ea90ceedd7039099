using CstGrid.Formats.Building;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.EdgeLists;

/// <summary>
/// The first row of a table without a header may be one all the same: two counts, or column names in any language.
/// Only the whole file can tell, so this watches the other rows go by.
/// </summary>
internal sealed class FirstRow
{
    // Among fewer rows, any edge may happen to have the largest ids.
    private const int EnoughRows = 10;
    private const string Choice = "set --header yes to skip it, or --header no if it is an edge";
    private readonly GraphInput _input;
    private readonly SampleRow? _row;
    private readonly long _vertices,
        _edges;
    private readonly bool _isNarrower,
        _isWatched,
        _looksLikeVertices,
        _countsInHeader;
    private int _from,
        _to,
        _rows,
        _largest = -1;
    private bool _recurs,
        _allNumbers = true;

    public FirstRow(GraphInput input, TableHead head)
    {
        _input = input;
        _countsInHeader =
            head.Header is { Fields.Length: 2 } header
            && Words.TryWhole(header[0], out _vertices)
            && Words.TryWhole(header[1], out _edges);
        if (
            head.Header is not null
            || input.Options.Header is not null
            || input.Options.EndColumns is not null
            || head.Body is not [var row, _, ..]
            || row.HasAttributes
        )
        {
            return;
        }

        _row = row;
        var ends = head.Body.Skip(1).SelectMany(edge => edge.Fields.Take(2)).ToArray();
        _isNarrower = head.Body.Skip(1).All(edge => edge.Fields.Length > 2);
        IsHeldBack =
            row.Fields.Length == 2
            && Words.TryWhole(row[0], out _vertices)
            && Words.TryWhole(row[1], out _edges)
            && row.Fields.All(field => field[0] != '0')
            && ends.All(end => Words.TryWhole(end, out var id) && id <= _vertices);
        _isWatched = !row.StartsWithNumbers && !row.Fields.Skip(2).Any(field => CostParser.LooksNumeric(field));

        // A single letter, or n18 among n3 and n40, is much like the other vertices.
        _looksLikeVertices = row
            .Fields.Take(2)
            .All(name => name.Length == 1 || ends.Any(end => WithoutDigits(end) == WithoutDigits(name)));
    }

    /// <summary>Whether the row may be counts, and so is left for <see cref="Settle"/> to add.</summary>
    public bool IsHeldBack { get; }

    public void Note(int from, int to)
    {
        if (_rows++ == 0)
        {
            (_from, _to) = (from, to);
        }
        else
        {
            _recurs |= from == _from || from == _to || to == _from || to == _to;
        }

        _allNumbers &= from >= 0 && to >= 0;
        _largest = Math.Max(_largest, Math.Max(from, to));
    }

    public void Settle(GraphBuilder graph, VertexIds ids)
    {
        if (_countsInHeader && _rows == _edges && FitsVertexCount(ids))
        {
            AddCountedVertices(ids);
        }

        if (_row is null)
        {
            return;
        }

        if (IsHeldBack && !TakeAsCounts(_row, ids))
        {
            graph.AddFirst(ids.CodeOf(_row[0]), ids.CodeOf(_row[1]), Direction.Unstated, _row.Line);
        }
        else if (_isWatched && !_recurs && _from != _to)
        {
            // Where the other edges do not meet either, an edge on its own is no surprise.
            if (ids.Count < 2 * _rows && !_looksLikeVertices)
            {
                throw _input.Text.ErrorAt(
                    _row.Line,
                    $"{_row.Quoted} may be a header, since no other row has these names; {Choice}"
                );
            }

            _input.Notices.Add(
                $"took line {_row.Line} for an edge, though no other row has its names: {_row.Quoted}; if it is a header, set --header yes"
            );
        }
    }

    private static string WithoutDigits(string name) => string.Concat(name.Where(letter => !char.IsAsciiDigit(letter)));

    private bool TakeAsCounts(SampleRow row, VertexIds ids)
    {
        if (!FitsVertexCount(ids))
        {
            return false;
        }

        var mayBeChance = _rows == _edges && _rows < EnoughRows && _edges < _vertices;
        var mayBeTruncated = _rows < _edges && _rows >= EnoughRows && _edges > _largest + 1;
        if (!_isNarrower && (mayBeChance || mayBeTruncated))
        {
            throw _input.Text.ErrorAt(
                row.Line,
                $"{row.Quoted} may count the vertices and edges{(_rows < _edges ? $" of a file truncated after {Phrase.Count(_rows, "edge")}" : "")}; {Choice}"
            );
        }

        if (_rows != _edges && !_isNarrower)
        {
            if (_edges > _largest + 1)
            {
                _input.Notices.Add(
                    $"took line {row.Line} for an edge: {row.Quoted}; if it counts the vertices and edges, set --header yes"
                );
            }

            return false;
        }

        _input.CheckSize(_vertices, _edges);
        _input.CheckCount(_rows, _edges, "edges");
        _input.Notices.Add(
            $"took line {row.Line} for the numbers of vertices and edges: {row.Quoted}; if it is an edge, set --header no"
        );
        AddCountedVertices(ids);
        return true;
    }

    private bool FitsVertexCount(VertexIds ids) => _allNumbers && _largest + (ids.Has(0) ? 1 : 0) <= _vertices;

    private void AddCountedVertices(VertexIds ids)
    {
        _input.CheckSize(_vertices, 0);
        var first = ids.Has(0) ? 0 : 1;
        for (var vertex = first; vertex < _vertices + first; vertex++)
        {
            ids.CodeOf(vertex);
        }
    }
}
