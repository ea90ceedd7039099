using CstGrid.Formats.Building;
using CstGrid.Formats.Rows;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.AdjacencyLists;

/// <summary>Each row is a vertex and then its neighbours.</summary>
internal sealed class AdjacencyListReader
{
    private readonly GraphInput _input;
    private readonly ListLayout _layout;
    private readonly RowReader _row;
    private readonly BodyRows _body;
    private TableIds _ids;
    private GraphBuilder _graph;
    private int _rows;

    private AdjacencyListReader(GraphInput input, TableSample sample)
    {
        _input = input;
        _layout = ListLayout.Find(sample, input.Options.Header);
        _row = new RowReader(input.Text, _layout.Mark?.Separator ?? sample.Separator, RowReader.AnyWidth);
        _body = new BodyRows(input, _row, sample.FirstLine(skipsHeader: input.Options.Header == true));
        _ids = NewIds();
        _graph = input.NamedGraph(_ids.Ids);
    }

    public static void Read(GraphInput input, TableSample sample) => new AdjacencyListReader(input, sample).ReadRows();

    private TableIds NewIds() => new(_input, _layout.Rows.SelectMany(row => row));

    private void ReadRows()
    {
        var lastLine = 0;
        while (_body.Next())
        {
            TakeOutMark();
            if (
                _rows > 0
                && _row.Line > lastLine + 1
                && _layout.Mark is not null
                && _row[0].SequenceEqual(_layout.Rows[0][0])
            )
            {
                StartNextGraph();
            }

            ReadNeighbours();
            lastLine = _row.Line;
        }

        CheckEveryVertexHasRow();
        NoteCountAsVertex();
        _ids.Finish();
        _body.Finish();
    }

    private void TakeOutMark()
    {
        if (_layout.Mark is null)
        {
            return;
        }

        var line = _input.Text.Line;
        var flat = _layout.Mark.Flatten(line);
        if (flat is null && _row.Count > 1)
        {
            throw _input.Text.Error($"the row does not set its vertex off as those above do: {Phrase.Quote(line)}");
        }

        _row.Split(flat is null ? line : flat);
    }

    /// <summary>A file of several graphs leaves a blank line, and starts again from the first vertex.</summary>
    private void StartNextGraph()
    {
        _ids = NewIds();
        _graph = _input.NamedGraph(_ids.Ids);
        _rows = 0;
    }

    private void ReadNeighbours()
    {
        if (_row.Attributes is not null || _row[1].StartsWith('{'))
        {
            throw _input.Text.Error(
                "an adjacency list with attributes, such as NetworkX's multiline one, is not read; "
                    + "save the graph as an edge list or GraphML"
            );
        }

        var head = _ids.CodeOf(_row[0]);
        _rows++;
        _input.CheckSize(_ids.Ids.Count, 0);
        for (var field = 1; field < _row.Count && _row[field] is not "#"; field++)
        {
            if (!_row[field].IsEmpty)
            {
                _graph.Add(head, _ids.CodeOf(_row[field]), Direction.Unstated);
            }
        }
    }

    private void CheckEveryVertexHasRow()
    {
        if (_layout.IsByNetworkX && _rows != _ids.Ids.Count)
        {
            throw _input.Text.Error(
                $"NetworkX writes a row for each vertex, but the file has {Phrase.Count(_rows, "row")} "
                    + $"and {Phrase.Count(_ids.Ids.Count, "id")}; "
                    + "do names hold the separator, or is the file truncated?"
            );
        }
    }

    private void NoteCountAsVertex()
    {
        var mayCountRows = _layout.Rows is [[var first], ..] && first == $"{_rows - 1}";
        if (mayCountRows && _input.Options.Header is null && _layout.Mark is null && !_layout.IsByNetworkX)
        {
            _input.Notices.Add("took the first row for a vertex; if it counts the vertices, set --header yes");
        }
    }
}
