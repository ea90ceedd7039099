using CstGrid.Formats.Building;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.EdgeLists;

/// <summary>Rows of unequal width are how truncation, unquoted names and adjacency lists show. Only extra notes are harmless.</summary>
internal sealed class RowShapes(GraphInput input, Columns columns, char separator)
{
    private const string Override = "if the ends are right as they are, set --end-columns 1,2";
    private readonly HashSet<int> _widths = [];
    private (int Width, int Line) _first,
        _last,
        _firstOdd;
    private bool _wholeNumbersOnly = true,
        _textInThirdField;
    private int _rows,
        _oddRows;

    /// <summary>A square, symmetric table of numbers with zeros down its diagonal would pass for edges between 0 and 1.</summary>
    public static void RefuseMatrix(GraphInput input, TableHead head)
    {
        var body = head.Body;
        if (body.Count < 3 || input.Options.EndColumns is not null)
        {
            return;
        }

        var labels = body[0].Fields.Length == body.Count + 1 || head.Header?[1] == body[0][0] ? 1 : 0;
        var size = body[0].Fields.Length - labels;
        var corner = Enumerable.Range(0, Math.Min(Math.Min(size, body.Count), 30)).ToArray();
        if (
            size >= body.Count
            && (size == body.Count || size > 100)
            && corner.All(row =>
                Words.TryReal(body[row][row + labels], out var own)
                && own == 0
                && corner.All(column =>
                    body[row][column + labels] is "0" or "1" || body[row][column + labels] == body[column][row + labels]
                )
            )
        )
        {
            throw input.Text.ErrorAt(
                body[0].Line,
                $"the table looks like an adjacency matrix, not a list of edges; save it as an edge list or Matrix Market file, or, {Override}"
            );
        }
    }

    public void Check(RowReader row)
    {
        if (row[columns.From].IsEmpty || row[columns.To].IsEmpty)
        {
            throw input.Text.ErrorAt(
                row.Line,
                row.Width == 1
                    ? $"expected the two ends of an edge, found only {Phrase.Quote(row[0])}; is the file truncated, or does it need --separator or --input-format?"
                    : $"column {(row[columns.From].IsEmpty ? columns.From : columns.To) + 1}, which holds one end of the edge, is empty"
            );
        }

        if (
            separator != ' '
            && columns.Names.Length > 2
            && row.Count > columns.Names.Length
            && input.Options.EndColumns is null
        )
        {
            throw input.Text.ErrorAt(
                row.Line,
                $"the row has {row.Count} fields and the header has {columns.Names.Length}; quote a value that holds the separator"
            );
        }

        _last = (row.Width, row.Line);
        _first = _rows++ == 0 ? _last : _first;
        if (row.Count > 2 && (_rows == 1 || row.Width != _first.Width))
        {
            _textInThirdField |=
                !CostParser.LooksNumeric(row[2])
                && !(CostParser.LooksNumeric(row[0]) && CostParser.LooksNumeric(row[1]));
        }

        if (row.Width != _first.Width)
        {
            _firstOdd = _oddRows++ == 0 ? _last : _firstOdd;
            _widths.Add(row.Width);
            _wholeNumbersOnly &= Words.TryWhole(row[row.Count - 1], out _);
        }
    }

    public void Finish()
    {
        if (_oddRows == 0 || input.Options.EndColumns is not null)
        {
            return;
        }

        var difference = $"{_firstOdd.Width} fields and line {_first.Line} has {_first.Width}";
        var cause =
            _firstOdd == _last && _last.Width < _first.Width && _rows > 2 && !_textInThirdField
                ? "is the file truncated?"
            : _textInThirdField && (separator == ' ' || columns.Names.Length <= 2)
                ? $"quote a name that holds {(separator == ' ' ? "a space" : "the separator")}, or,"
            : _wholeNumbersOnly
            && (_widths.Count > 1 || Math.Abs(_firstOdd.Width - _first.Width) > 2)
            && columns.Names.Length == 0
                ? "an adjacency list is read only in METIS format, with --input-format metis;"
            : null;
        input.Notices.Add(
            cause is null
                ? $"line {_firstOdd.Line} has {difference}; took columns {columns.From + 1} and {columns.To + 1} for the ends throughout"
                : throw input.Text.ErrorAt(_firstOdd.Line, $"the row has {difference}; {cause} {Override}")
        );
    }
}
