using CstGrid.Formats.Building;
using CstGrid.Formats.Rows;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Matrices;

/// <summary>Walks the rows of either kind of matrix, and turns their entries into edges.</summary>
internal sealed class MatrixRows
{
    private readonly GraphInput _input;
    private readonly MatrixLayout _layout;
    private readonly RowReader _row;
    private readonly BodyRows _body;
    private bool _hasZero;
    private bool _hasInfinity;
    private bool _hasMinusOne;

    public MatrixRows(GraphInput input, MatrixLayout layout)
    {
        _input = input;
        _layout = layout;
        _row = new RowReader(input.Text, layout.Sample.Separator);
        _body = new BodyRows(input, _row, layout.Body[0].Line);
    }

    /// <summary>How many rows have been reached.</summary>
    public int Count { get; private set; }

    public string Label => Accents.Compose(_row[0]).ToString();

    private int Entries => _row.Count - _layout.FirstEntry;

    public bool Next()
    {
        if (!_body.Next())
        {
            return false;
        }

        // Where the file stops in mid-row, the missing cells are not known to be empty.
        var cells = _row.Width - _layout.FirstEntry;
        var othersAreFull = _layout.Shape == MatrixShape.Full && _layout.Body[0].Width > _row.Width;
        var isCut = _row.LacksLineEnd && othersAreFull && _layout.Body.SkipLast(1).All(IsAsWideAsFirst);
        if (isCut || !_layout.Fits(Count, Entries, cells) || _row.Attributes is not null)
        {
            var cause = isCut ? "; is the file truncated?" : "";
            var found = Phrase.Count(cells, "entry", "entries");
            throw _input.Text.Error(
                $"the row has {found}, which does not fit a matrix of {Phrase.Count(_layout.Columns, "column")}{cause}"
            );
        }

        Count++;
        return true;
    }

    /// <param name="from">The row's vertex.</param>
    /// <param name="vertexOfColumn">Takes a column from 0.</param>
    public void AddEdges(GraphBuilder graph, int from, Func<int, int> vertexOfColumn, Direction direction)
    {
        var firstColumn = _layout.FirstColumn(Entries);
        for (var place = 0; place < Entries; place++)
        {
            var entry = _row[_layout.FirstEntry + place];
            var to = vertexOfColumn(firstColumn + place);
            switch (Cells.KindOf(entry))
            {
                case Cell.Weight:
                    _hasMinusOne |= from != to && entry is "-1" or "-1.0";
                    graph.Add(from, to, direction, new CostText(entry));
                    break;
                case Cell.Tick:
                    graph.Add(from, to, direction);
                    break;
                case Cell.Zero:
                    _hasZero |= from != to;
                    break;
                case Cell.Infinite:
                    _hasInfinity |= from != to;
                    break;
                case Cell.Text when from != to:
                    var column = _layout.FirstEntry + place + 1;
                    throw _input.Text.Error(
                        $"the matrix's entry {Phrase.Quote(entry)} in column {column} is no number"
                    );
            }
        }
    }

    public void Finish()
    {
        _input.CostParser.PointIsDoubtful = _layout.Sample.Separator == ';';
        _body.Finish();
        if (_layout.Titles.Count > 0)
        {
            var count = Phrase.Count(_layout.Titles.Count, "line");
            var first = _layout.Titles[0];
            _input.Notices.Add($"skipped {count} above the matrix, from line {first.Line}: {first.Quoted}");
        }

        NoteNumbersAsLabels();
        if (_hasZero && _hasInfinity)
        {
            _input.Notices.Add("took both 0 and infinity for no edge; an edge that costs 0 needs an edge list");
        }

        if (_hasMinusOne)
        {
            _input.Notices.Add("took -1 for the weight of an edge; where there is no edge, write 0");
        }
    }

    private bool IsAsWideAsFirst(SampleRow row) => row.Width == _layout.Body[0].Width;

    // Numbers can be labels or entries. Only a blank corner above a written diagonal leaves no doubt.
    private void NoteNumbersAsLabels()
    {
        var header = _layout.Header;
        if (_input.Options.Header is not null || header is null || !header.IsNumeric(1) || header.StartsQuoted)
        {
            return;
        }

        var mayBeNamedRow = header[0] != "" && _layout.LabelsDiffer && !_layout.HasOnlyBits;
        if (header.IsNumeric(0) || mayBeNamedRow || (header[0] == "" && _layout.Entry(0, 0) == ""))
        {
            _input.Notices.Add(
                $"took line {header.Line} for the columns' labels: {header.Quoted}; "
                    + "if it is a row of the matrix, set --header no"
            );
        }
    }
}
