using CstGrid.Formats.Building;
using CstGrid.Formats.Rows;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.EdgeLists;

/// <summary>
/// Rows of unequal width are how truncation, unquoted names and adjacency lists show. Only extra notes are harmless.
/// </summary>
internal sealed class RowShapes(GraphInput input, TableColumns columns, char separator)
{
    private const string ListChoice = "for an adjacency list, set --input-format adjacency-list or metis";
    private const string Override = "if the ends are right as they are, set --end-columns 1,2";

    // A row is odd if its width differs from the first row's.
    private readonly HashSet<int> _oddWidths = [];
    private RowShape _first;
    private RowShape _last;
    private RowShape _firstOdd;
    private int _rows;
    private bool _oddRowsEndInWholeNumbers = true;
    private bool _hasTextInThirdField;

    public void Check(RowReader row)
    {
        CheckEnds(row);
        CheckAgainstHeader(row);

        _rows++;
        _last = new RowShape(row.Width, row.Line, row.LacksLineEnd);
        if (_rows == 1)
        {
            _first = _last;
            NoteThirdField(row);
        }
        else if (row.Width != _first.Width)
        {
            NoteThirdField(row);
            NoteOddRow(row);
        }
    }

    public void Finish()
    {
        if (_oddWidths.Count == 0 || input.Options.EndColumns is not null)
        {
            return;
        }

        var difference = $"{_firstOdd.Width} fields and line {_first.Line} has {_first.Width}";
        var advice = AdviceOnOddRows();
        if (advice is not null)
        {
            throw input.Text.ErrorAt(_firstOdd.Line, $"the row has {difference}; {advice} {Override}");
        }

        var ends = $"columns {columns.From + 1} and {columns.To + 1}";
        input.Notices.Add($"line {_firstOdd.Line} has {difference}; took {ends} for the ends throughout");
    }

    private void CheckEnds(RowReader row)
    {
        if (!row[columns.From].IsEmpty && !row[columns.To].IsEmpty)
        {
            return;
        }

        if (row.Width == 1)
        {
            var isCut = row.LacksLineEnd && _rows > 0;
            var advice = isCut ? "is the file truncated?" : $"set --separator if it has another; {ListChoice}";
            throw input.Text.ErrorAt(
                row.Line,
                $"expected the two ends of an edge, found only {Phrase.Quote(row[0])}; {advice}"
            );
        }

        var empty = row[columns.From].IsEmpty ? columns.From : columns.To;
        throw input.Text.ErrorAt(row.Line, $"column {empty + 1}, which holds one end of the edge, is empty");
    }

    private void CheckAgainstHeader(RowReader row)
    {
        var named = columns.Names.Length;
        if (separator != Separators.WhiteSpace && named > 2 && row.Count > named && input.Options.EndColumns is null)
        {
            throw input.Text.ErrorAt(
                row.Line,
                $"the row has {row.Count} fields and the header has {named}; quote a value that holds the separator"
            );
        }
    }

    // Text there may be the rest of a name that was split, unless both ends are numbers.
    private void NoteThirdField(RowReader row)
    {
        if (row.Count > 2 && !CostParser.LooksNumeric(row[2]))
        {
            var endsAreNumbers = CostParser.LooksNumeric(row[0]) && CostParser.LooksNumeric(row[1]);
            _hasTextInThirdField |= !endsAreNumbers;
        }
    }

    private void NoteOddRow(RowReader row)
    {
        if (_oddWidths.Count == 0)
        {
            _firstOdd = _last;
        }

        _oddWidths.Add(row.Width);
        _oddRowsEndInWholeNumbers &= Words.TryWhole(row[row.Count - 1], out _);
    }

    /// <returns>Null if the odd rows are harmless.</returns>
    private string? AdviceOnOddRows()
    {
        var onlyLastRowIsShort = _firstOdd == _last && _last.Width < _first.Width;
        if (onlyLastRowIsShort && _rows > 2 && !_hasTextInThirdField)
        {
            return _last.LacksLineEnd ? "is the file truncated?" : "fill in what is missing, or,";
        }

        if (_hasTextInThirdField && separator == Separators.WhiteSpace)
        {
            return "quote a name that holds a space, or,";
        }

        if (_hasTextInThirdField && columns.Names.Length <= 2)
        {
            return "quote a name that holds the separator, or,";
        }

        var widthsVaryMuch = _oddWidths.Count > 1 || Math.Abs(_firstOdd.Width - _first.Width) > 2;
        if (widthsVaryMuch && _oddRowsEndInWholeNumbers && columns.Names.Length == 0)
        {
            return $"{ListChoice};";
        }

        return null;
    }

    private readonly record struct RowShape(int Width, int Line, bool LacksLineEnd);
}
