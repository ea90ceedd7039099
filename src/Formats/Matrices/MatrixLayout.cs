using CstGrid.Formats.Building;
using CstGrid.Formats.Rows;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Matrices;

/// <summary>A table's first rows as a matrix has them: titles, labels and entries.</summary>
internal sealed class MatrixLayout
{
    // A matrix with a fault is still a matrix, and gets the right message, if it has this many entries.
    private const int FewestEntriesWithFault = 9;
    private const int EntriesPerFault = 100;

    private MatrixLayout(TableSample sample, int start, bool? hasHeader)
    {
        var rows = sample.Rows;
        Sample = sample;
        Titles = rows[..start];
        var below = rows[(start + 1)..];
        var isHeader = below.Count > 0 && (hasHeader ?? MatrixLabels.IsHeader(rows[start], below));
        Header = isHeader ? rows[start] : null;
        Body = isHeader ? below : rows[start..];
        HasRowLabels = MatrixLabels.HasRowLabels(Header, Body);
        RowLabels = HasRowLabels ? [.. Body.Select(row => row[0])] : [];
        ColumnLabels = FindColumnLabels();
        Shape = FindShape();
        Columns = Header is null ? CountColumns() : ColumnLabels.Length;
    }

    public TableSample Sample { get; }

    public List<SampleRow> Titles { get; }

    public SampleRow? Header { get; }

    public List<SampleRow> Body { get; }

    public bool HasRowLabels { get; }

    /// <summary>Those of the sampled rows, or none.</summary>
    public string[] RowLabels { get; }

    /// <summary>Empty without a header.</summary>
    public string[] ColumnLabels { get; }

    public MatrixShape Shape { get; }

    /// <summary>Of a lower triangle without a header, only as many as the sample shows.</summary>
    public int Columns { get; }

    /// <summary>The field in which a row's entries start.</summary>
    public int FirstEntry => HasRowLabels ? 1 : 0;

    /// <summary>Whether the diagonal is left out of a triangle, so that a row without entries may be missing.</summary>
    public bool LacksDiagonal =>
        Shape switch
        {
            MatrixShape.Lower when HasRowLabels => EntryCount(Body[0]) == 0,
            MatrixShape.Lower when Header is not null => Body.Count == Columns - 1,
            MatrixShape.Lower => Body.Exists(row => Cells.IsEdge(row.Fields[^1])),
            MatrixShape.Upper when Header is not null => EntryCount(Body[0]) < ColumnLabels.Length,
            MatrixShape.Upper when HasRowLabels => EntryCount(Body[^1]) == 0,
            MatrixShape.Upper => Body.Exists(row => Cells.IsEdge(row[0])),
            _ => false,
        };

    /// <returns>Null if the rows are not those of a matrix.</returns>
    public static MatrixLayout? Find(TableSample sample, bool? hasHeader)
    {
        for (var start = 0; start < Math.Min(sample.Rows.Count, TableSample.MostTitleRows); start++)
        {
            var layout = new MatrixLayout(sample, start, hasHeader);
            if (layout.IsWellFormed() && start <= layout.Body.Count)
            {
                return layout;
            }

            var row = sample.Rows[start];
            var maySayTheSize = start == 0 && row.FieldCount <= 2 && sample.Rows[^1].FieldCount > 2;
            var mayBeTitle = row.FieldCount == 1 || row.Fields.Skip(1).Any(Cells.IsText) || Cells.IsText(row[0]);
            if (!maySayTheSize && !mayBeTitle)
            {
                break;
            }
        }

        return null;
    }

    /// <summary>For a file that is said to be a matrix. Its faults are met as it is read.</summary>
    public static MatrixLayout Assume(GraphInput input, TableSample sample)
    {
        if (sample.Rows.Count == 0)
        {
            throw input.Text.ErrorAt(LineReader.NoLine, "the file has no rows");
        }

        return Find(sample, input.Options.Header) ?? new MatrixLayout(sample, 0, input.Options.Header);
    }

    /// <summary>The column in which a row with so many entries starts.</summary>
    public int FirstColumn(int entries) => Shape == MatrixShape.Upper ? Math.Max(0, Columns - entries) : 0;

    /// <summary>The entry of a sampled row, which is empty if it is not written.</summary>
    public string Entry(int row, int column)
    {
        var place = column - FirstColumn(EntryCount(Body[row]));
        return place < 0 ? "" : Body[row][FirstEntry + place];
    }

    public IEnumerable<string> Entries() => Body.SelectMany(row => row.Fields.Skip(FirstEntry));

    /// <summary>Whether the row at an index, from 0, has a right number of entries.</summary>
    /// <param name="entries">Up to the last that is not empty.</param>
    /// <param name="cells">Empty ones included.</param>
    public bool Fits(int index, int entries, int cells)
    {
        // Spreadsheets may leave out the empty cells at the end of a row.
        var mayBeShort = Header is not null && Sample.Separator != Separators.WhiteSpace;
        return Shape switch
        {
            MatrixShape.Lower => entries == EntryCount(Body[0]) + index,
            MatrixShape.Upper => entries == EntryCount(Body[0]) - index,
            _ => entries <= Columns && (cells >= Columns || mayBeShort),
        };
    }

    private int EntryCount(SampleRow row) => row.FieldCount - FirstEntry;

    private string[] FindColumnLabels()
    {
        if (Header is null)
        {
            return [];
        }

        var isWiderBelow = Body.Exists(row => row.FieldCount > Header.FieldCount);
        var lacksCorner = Header[0] != "" && (isWiderBelow || MatrixLabels.Match(Body[0][0], Header[0]));
        return HasRowLabels && !lacksCorner ? Header.Fields[1..] : Header.Fields;
    }

    private MatrixShape FindShape()
    {
        var hasGaps = Body.Exists(row => row.Width > row.FieldCount || row.Fields.Contains(""));
        if (Body.Count < 2 || hasGaps)
        {
            return MatrixShape.Full;
        }

        var steps = Body.Zip(Body.Skip(1), (row, next) => next.FieldCount - row.FieldCount).Distinct().ToArray();
        return steps switch
        {
            [1] when EntryCount(Body[0]) <= 1 => MatrixShape.Lower,
            [-1] when EntryCount(Body[^1]) <= 1 || !Sample.IsComplete => MatrixShape.Upper,
            _ => MatrixShape.Full,
        };
    }

    private int CountColumns()
    {
        if (Shape != MatrixShape.Full)
        {
            return Body.Max(EntryCount) + (LacksDiagonal ? 1 : 0);
        }

        // Some programs end every row with a separator.
        var cells = Body[0].Width - FirstEntry;
        var endsInSeparator = cells != Body.Count && Body.TrueForAll(row => row.Width > row.FieldCount);
        return endsInSeparator ? cells - 1 : cells;
    }

    private bool IsWellFormed()
    {
        var entries = Entries().Count();
        var misfits = Body.Index().Count(row => !Fits(row.Index, EntryCount(row.Item), row.Item.Width - FirstEntry));
        var faults = misfits + Entries().Count(Cells.IsText);
        var allowedFaults = entries < FewestEntriesWithFault ? 0 : 1 + (entries / EntriesPerFault);
        var labelsAreSound = !RowLabels.Contains("") && !Body.Exists(row => row.HasAttributes);

        // Vertices called x or NA do not make a triangle of an adjacency list.
        var hasEntries =
            Shape == MatrixShape.Full ? entries > 0 : Entries().Any(entry => CostParser.LooksNumeric(entry));
        return hasEntries && labelsAreSound && misfits <= 1 && faults <= allowedFaults;
    }
}
