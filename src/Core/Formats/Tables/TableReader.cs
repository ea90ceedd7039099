using System.Text.RegularExpressions;
using CstGrid.Core.Formats.Building;
using CstGrid.Core.Formats.Text;
using CstGrid.Core.Formats.Writers;

namespace CstGrid.Core.Formats.Tables;

/// <summary>Edge lists, CSV and TSV: one edge a row.</summary>
internal sealed partial class TableReader
{
    private readonly GraphInput _input;
    private readonly RowReader _row;
    private readonly TableHead _head;
    private readonly Columns _columns;
    private readonly TableIds _ids;
    private readonly EdgeAttributes _attributes;
    private readonly char _separator;
    private Direction _direction = Direction.Unstated;
    private long _declaredEdges;
    private int _repeatedHeaders, _firstCommentedRow;

    private TableReader(GraphInput input)
    {
        _input = input;
        var guess = Separators.Guess(input.Sample);
        _separator = input.Options.Separator is { } chosen ? Separators.Parse(chosen)
            : input.Format == "tsv" ? '\t'
            : input.Format == "csv" && guess == ' ' ? ','
            : guess;
        input.CostParser.PointIsDoubtful = _separator == ';';
        _row = new RowReader(input.Text, _separator);
        _head = new TableHead(input, _separator);
        RowShapes.RefuseMatrix(input, _head);
        _attributes = new EdgeAttributes(input);
        _columns = new Columns(input, _head);
        _ids = new TableIds(input, _head.Body.SelectMany(row => new[] { row[_columns.From], row[_columns.To] }));
    }

    public static void Read(GraphInput input) => new TableReader(input).ReadRows();

    private void ReadRows()
    {
        var graph = _input.NamedGraph(_ids.Ids);
        var (first, shapes) = (new FirstRow(_input, _head), new RowShapes(_input, _columns, _separator));
        var start = _head.Body is [var row, ..] ? row.Line + (first.IsHeldBack ? 1 : 0) : _head.LastLine + 1;
        while (_row.Next())
        {
            if (_row.IsComment)
            {
                ReadComment(_input.Text.Line, graph.Records > 0 || _row.Line > _head.Header?.Line);
            }
            else if (_row.Line >= start && !RepeatsHeader())
            {
                shapes.Check(_row);
                var (from, to) = (_ids.CodeOf(_row[_columns.From]), _ids.CodeOf(_row[_columns.To]));
                first.Note(from, to);
                graph.Add(from, to, _direction, Costs(), _row.Line);
            }
        }

        shapes.Finish();
        first.Settle(graph, _ids.Ids);
        _input.CheckCount(Math.Min(graph.Records, _declaredEdges), _declaredEdges, "edges");
        if (graph.VertexCount == 0)
        {
            throw _input.Text.Error("the file ends without a single edge");
        }

        _ids.Finish();
        if (_repeatedHeaders > 0)
        {
            _input.Notices.Add($"skipped {Phrase.Count(_repeatedHeaders, "repeat")} of the header");
        }

        if (_firstCommentedRow > 0)
        {
            _input.Notices.Add($"skipped rows that start with a comment mark, from line {_firstCommentedRow}; quote an id that starts with #, % or //");
        }
    }

    private bool RepeatsHeader()
    {
        var repeats = _columns.Names.Length > Math.Max(_columns.From, _columns.To) && _row[_columns.From].SequenceEqual(_columns.Names[_columns.From])
            && _row[_columns.To].SequenceEqual(_columns.Names[_columns.To]) && !CostParser.LooksNumeric(_row[_columns.From]) && _input.Options.Header != false;
        _repeatedHeaders += repeats ? 1 : 0;
        return repeats;
    }

    private CostText Costs()
    {
        if (_row.Attributes is null)
        {
            return new CostText(_row[_columns.Weight], _row[_columns.Lower], _row[_columns.Upper]);
        }

        foreach (var range in Attribute().EnumerateMatches(_row.Attributes))
        {
            var entry = _row.Attributes.AsSpan(range.Index + 1, range.Length - 1);
            var value = entry[(entry.IndexOf("':") + 2)..];

            // NumPy 2 prints its numbers as np.float64(1.5).
            _attributes.Set(entry[..entry.IndexOf('\'')], value[(value.IndexOf('(') + 1)..].Trim(" ')"));
        }

        return _attributes.Take();
    }

    /// <summary>SNAP and KONECT say in comments whether a graph is directed, and SNAP how many edges it has.</summary>
    private void ReadComment(ReadOnlySpan<char> comment, bool isAmongEdges)
    {
        if (comment.StartsWith(EdgeListWriter.IsolatedMark))
        {
            _ids.CodeOf(comment[EdgeListWriter.IsolatedMark.Length..].Trim() is var id && id is ['"', .. var quoted, '"'] ? quoted.ToString().Replace("\"\"", "\"", StringComparison.Ordinal) : id);
        }
        else if (isAmongEdges)
        {
            var looksLikeRow = comment.Trim().TrimStart("#%/") is [not ' ', ..] and var rest && rest.Contains(_separator);
            _firstCommentedRow = _firstCommentedRow == 0 && looksLikeRow ? _row.Line : _firstCommentedRow;
        }
        else if (EdgeCount().Match(comment.ToString()) is { Success: true } count && Words.TryWhole(count.Groups[1].ValueSpan, out _declaredEdges))
        {
            _input.CheckSize(0, _declaredEdges);
        }
        else if (Directed().IsMatch(comment))
        {
            _direction = Direction.Directed;
        }
    }

    [GeneratedRegex(@"'[^']*':[^,}]*")]
    private static partial Regex Attribute();

    [GeneratedRegex(@"^# Nodes: \d+\s+Edges: (\d+)\s*$")]
    private static partial Regex EdgeCount();

    [GeneratedRegex(@"^(# Directed |% asym )")]
    private static partial Regex Directed();
}
