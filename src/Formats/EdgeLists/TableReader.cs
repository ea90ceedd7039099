using CstGrid.Formats.Building;
using CstGrid.Formats.Rows;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.EdgeLists;

/// <summary>Edge lists, CSV and TSV: one edge a row.</summary>
internal sealed class TableReader
{
    private const int BatchRows = 32;
    private const int MostBatchedCharacters = 1 << 16;

    private readonly GraphInput _input;
    private readonly RowReader[] _batch;
    private readonly TableSample _sample;
    private readonly TableHead _head;
    private readonly EdgeAttributes _attributes;
    private readonly TableColumns _columns;
    private readonly TableIds _ids;
    private readonly TableComments _comments;
    private readonly RowShapes _shapes;
    private readonly EdgeTally _tally = new();
    private readonly bool _keepsSidesApart;
    private int _repeatedHeaders;

    private TableReader(GraphInput input, TableSample sample, TableHead head)
    {
        _input = input;
        _sample = sample;
        _head = head;
        _batch = [.. Enumerable.Range(0, BatchRows).Select(_ => new RowReader(input.Text, sample.Separator))];
        _attributes = new EdgeAttributes(input);
        _columns = new TableColumns(
            input,
            head,
            hasTimes: Konect.Wrote(sample) || Konect.HasBorrowedBanner(input.Sample)
        );

        var sampledIds = head.Body.SelectMany(row => new[] { row[_columns.From], row[_columns.To] });
        _ids = new TableIds(input, sampledIds);
        _comments = new TableComments(input, _ids, sample.Separator);
        _shapes = new RowShapes(input, _columns, sample.Separator);
        _keepsSidesApart = Konect.IsBipartite(input.Sample, sample) && ColumnsMayShareIds();
    }

    public static void Read(GraphInput input, TableSample sample, TableHead head)
    {
        HeadNotices.NoteGuesses(input, head);
        var reader = new TableReader(input, sample, head);
        input.CostHint = reader._columns.CostHint;
        input.CostParser.PointIsDoubtful = sample.Separator == ';';
        NeighbourLists.Note(input, head.Body, reader._columns);
        reader.ReadTable();
    }

    private bool ColumnsMayShareIds()
    {
        var firstEnds = _head.Body.Select(row => row[_columns.From]).ToHashSet();
        return !_sample.IsComplete || _head.Body.Exists(row => firstEnds.Contains(row[_columns.To]));
    }

    private void ReadTable()
    {
        var graph = _input.NamedGraph(_ids.Ids);
        var counts = _keepsSidesApart ? null : CountsRow.Find(_input, _head);
        var threeCounts = _keepsSidesApart ? null : ThreeCountsRow.Find(_input, _head, _sample.IsComplete);
        ReadEdges(
            graph,
            FirstLineToRead(skipsTop: counts is { IsHeldBack: true } || threeCounts is { IsHeldBack: true })
        );

        _shapes.Finish();
        counts?.Settle(graph, _ids.Ids, _tally);
        threeCounts?.Settle(graph, _ids.Ids, _tally);
        HeadNotices.CheckUnusedNames(_input, _head, _ids.Ids, _tally);
        _comments.Finish(graph.Records);
        if (graph.VertexCount == 0)
        {
            throw _input.Text.Error("the file ends without a single edge");
        }

        _ids.Finish();
        _input.CheckLastLine();
        if (_keepsSidesApart)
        {
            _input.Notices.Add(
                "the file says that it is bipartite; "
                    + "put r before the first column's ids and c before the second's, to keep them apart"
            );
        }

        if (_repeatedHeaders > 0)
        {
            _input.Notices.Add($"skipped {Phrase.Count(_repeatedHeaders, "repeat")} of the header");
        }
    }

    private int FirstLineToRead(bool skipsTop)
    {
        if (_head.Body.Count == 0)
        {
            return _sample.Rows.Count == 0 ? 1 : _sample.Rows[^1].Line + 1;
        }

        var top = _head.Body[0].Line;
        return skipsTop ? top + 1 : top;
    }

    private void ReadEdges(GraphBuilder graph, int firstLine)
    {
        for (var batch = ReadBatch(firstLine); !batch.IsEmpty; batch = ReadBatch(firstLine))
        {
            var linesRead = _input.Text.Number;
            foreach (var row in batch)
            {
                // Messages name the row in hand, not the last one read.
                _input.Text.Number = row.Line;
                _shapes.Check(row);
                var from = CodeOf(row[_columns.From], side: "r");
                var to = CodeOf(row[_columns.To], side: "c");
                _tally.Add(from, to);
                graph.Add(from, to, _comments.Direction, CostsOf(row));
            }

            _input.Text.Number = linesRead;
        }
    }

    /// <summary>Rows are read a few at a time, so that their names can be fetched from memory together.</summary>
    private ReadOnlySpan<RowReader> ReadBatch(int firstLine)
    {
        var count = 0;
        var characters = 0;
        while (count < _batch.Length && characters < MostBatchedCharacters)
        {
            var row = _batch[count];
            if (!row.Next())
            {
                break;
            }

            if (row.IsComment)
            {
                var isBelowHeader = _head.Header is not null && row.Line > _head.Header.Line;
                _comments.Read(isAmongEdges: isBelowHeader || row.Line >= firstLine);
                continue;
            }

            if (row.Line < firstLine)
            {
                continue;
            }

            if (RepeatsHeader(row))
            {
                _repeatedHeaders++;
                continue;
            }

            _ids.Ids.Announce(row[_columns.From]);
            _ids.Ids.Announce(row[_columns.To]);
            count++;
            characters += _input.Text.Line.Length;
        }

        _ids.Ids.Prefetch();
        return _batch.AsSpan(0, count);
    }

    private int CodeOf(ReadOnlySpan<char> id, string side) =>
        _ids.CodeOf(_keepsSidesApart ? string.Concat(side, id) : id);

    private bool RepeatsHeader(RowReader row) =>
        _columns.Names.Length > Math.Max(_columns.From, _columns.To)
        && row[_columns.From].SequenceEqual(_columns.Names[_columns.From])
        && row[_columns.To].SequenceEqual(_columns.Names[_columns.To])
        && !CostParser.LooksNumeric(row[_columns.From])
        && _input.Options.Header != false;

    private CostText CostsOf(RowReader row) =>
        row.Attributes is null ? _columns.CostsOf(row) : NetworkXAttributes.CostsOf(row.Attributes, _attributes);
}
