using System.Text.RegularExpressions;
using CstGrid.Formats.Building;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.EdgeLists;

/// <summary>Edge lists, CSV and TSV: one edge a row.</summary>
internal sealed partial class TableReader
{
    private const int BatchRows = 32,
        MostBatchedLetters = 1 << 16;
    private readonly GraphInput _input;
    private readonly RowReader[] _batch;
    private readonly TableHead _head;
    private readonly Columns _columns;
    private readonly TableIds _ids;
    private readonly EdgeAttributes _attributes;
    private readonly char _separator;
    private readonly TableComments _comments;
    private int _repeatedHeaders;

    private TableReader(GraphInput input)
    {
        _input = input;
        var guess = Separators.Guess(input.Sample);
        _separator =
            input.Options.Separator is { } chosen ? Separators.Parse(chosen)
            : input.Format == "tsv" ? '\t'
            : input.Format == "csv" && guess == ' ' ? ','
            : guess;
        input.CostParser.PointIsDoubtful = _separator == ';';
        _batch = [.. Enumerable.Range(0, BatchRows).Select(_ => new RowReader(input.Text, _separator))];
        _head = new TableHead(input, _separator);
        RowShapes.RefuseMatrix(input, _head);
        _attributes = new EdgeAttributes(input);
        _columns = new Columns(input, _head);
        _ids = new TableIds(input, _head.Body.SelectMany(row => new[] { row[_columns.From], row[_columns.To] }));
        _comments = new TableComments(input, _ids, _separator);
    }

    public static void Read(GraphInput input) => new TableReader(input).ReadRows();

    private void ReadRows()
    {
        var graph = _input.NamedGraph(_ids.Ids);
        var (first, shapes) = (new FirstRow(_input, _head), new RowShapes(_input, _columns, _separator));
        var start = _head.Body is [var top, ..] ? top.Line + (first.IsHeldBack ? 1 : 0) : _head.LastLine + 1;
        while (ReadBatch(start) is { IsEmpty: false } batch)
        {
            // Messages name the row in hand, not the last one read.
            var linesRead = _input.Text.Number;
            foreach (var row in batch)
            {
                _input.Text.Number = row.Line;
                shapes.Check(row);
                var (from, to) = (_ids.CodeOf(row[_columns.From]), _ids.CodeOf(row[_columns.To]));
                first.Note(from, to);
                graph.Add(from, to, _comments.Direction, CostsOf(row));
            }

            _input.Text.Number = linesRead;
        }

        shapes.Finish();
        first.Settle(graph, _ids.Ids);
        _comments.Finish(graph.Records);
        if (graph.VertexCount == 0)
        {
            throw _input.Text.Error("the file ends without a single edge");
        }

        _ids.Finish();
        _input.CheckLastLine();
        if (_repeatedHeaders > 0)
        {
            _input.Notices.Add($"skipped {Phrase.Count(_repeatedHeaders, "repeat")} of the header");
        }
    }

    /// <summary>Rows are read a few at a time, so that their names can be fetched from memory together.</summary>
    private ReadOnlySpan<RowReader> ReadBatch(int firstLine)
    {
        var count = 0;
        for (var letters = 0; count < _batch.Length && letters < MostBatchedLetters && _batch[count].Next(); )
        {
            var row = _batch[count];
            if (row.IsComment)
            {
                _comments.Read(isAmongEdges: row.Line >= firstLine || row.Line > _head.Header?.Line);
            }
            else if (row.Line >= firstLine && !RepeatsHeader(row))
            {
                _ids.Ids.Announce(row[_columns.From]);
                _ids.Ids.Announce(row[_columns.To]);
                (count, letters) = (count + 1, letters + _input.Text.Line.Length);
            }
        }

        _ids.Ids.Prefetch();
        return _batch.AsSpan(0, count);
    }

    private bool RepeatsHeader(RowReader row)
    {
        var repeats =
            _columns.Names.Length > Math.Max(_columns.From, _columns.To)
            && row[_columns.From].SequenceEqual(_columns.Names[_columns.From])
            && row[_columns.To].SequenceEqual(_columns.Names[_columns.To])
            && !CostParser.LooksNumeric(row[_columns.From])
            && _input.Options.Header != false;
        _repeatedHeaders += repeats ? 1 : 0;
        return repeats;
    }

    private CostText CostsOf(RowReader row)
    {
        if (row.Attributes is null)
        {
            return new CostText(row[_columns.Weight], row[_columns.Lower], row[_columns.Upper]);
        }

        foreach (var range in Attribute().EnumerateMatches(row.Attributes))
        {
            var entry = row.Attributes.AsSpan(range.Index + 1, range.Length - 1);
            var value = entry[(entry.IndexOf("':") + 2)..];

            // NumPy 2 prints its numbers as np.float64(1.5).
            _attributes.Set(entry[..entry.IndexOf('\'')], value[(value.IndexOf('(') + 1)..].Trim(" ')"));
        }

        return _attributes.Take();
    }

    [GeneratedRegex(@"'[^']*':[^,}]*")]
    private static partial Regex Attribute();
}
