using System.Text;
using CstGrid.Formats.Loading;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Unpacking;

/// <summary>A sheet's cells, and the tab-separated text that they make, with a line for each row.</summary>
internal sealed class SheetCells(string name, SizeLimit limit)
{
    // Each row up to its last cell that holds anything.
    private readonly List<string[]> _rows = [];
    private int _firstUsedColumn = int.MaxValue;
    private int _endColumn;

    public string Name => name;

    public int Height => _rows.Count;

    /// <summary>From the first column that holds anything to the last.</summary>
    public int Width => Math.Max(0, _endColumn - _firstUsedColumn);

    /// <summary>The first row with a formula's error.</summary>
    public int? FirstError { get; set; }

    /// <summary>The first row with a number that may have lost its last digits.</summary>
    public int? FirstLongNumber { get; set; }

    public void Add(string[] row)
    {
        var end = Array.FindLastIndex(row, cell => cell != "") + 1;
        _rows.Add(row[..end]);
        if (end > 0)
        {
            _firstUsedColumn = Math.Min(_firstUsedColumn, Array.FindIndex(row, cell => cell != ""));
            _endColumn = Math.Max(_endColumn, end);
        }
    }

    /// <summary>The options that read the text as the user sees the sheet.</summary>
    public GraphReadOptions Adapt(GraphReadOptions options)
    {
        if (Width <= 1)
        {
            return options;
        }

        return options with
        {
            Separator = "tab",
            EndColumns = Renumber(options.EndColumns),
            CostColumns = Renumber(options.CostColumns),
        };
    }

    public Stream ToText()
    {
        // The byte-order mark outranks any encoding that the user has set.
        var text = new MemoryStream();
        using (var writer = new StreamWriter(text, Encoding.UTF8, leaveOpen: true))
        {
            foreach (var row in _rows)
            {
                writer.Write(row.Length == 0 ? "" : LineOf(row));
                writer.Write('\n');
                limit.CheckUnpacked(text.Length);
            }
        }

        text.Position = 0;
        return text;
    }

    /// <summary>An empty cell is quoted too, or the tabs around it would pass for padding.</summary>
    private static string Quoted(string cell)
    {
        var isPlain =
            cell != "" && cell.All(letter => char.IsLetterOrDigit(letter) || letter is '.' or '-' or '+' or '_');
        return isPlain ? cell : $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }

    /// <summary>The user counts from column A, and the text leaves out the empty columns on the left.</summary>
    private string? Renumber(string? columns) =>
        columns is null ? null : string.Join(',', columns.Split(',').Select(RenumberOne));

    private string RenumberOne(string column)
    {
        if (!Words.TryWhole(column.Trim(), out var number) || number < 1 || number > _endColumn)
        {
            return column;
        }

        if (number <= _firstUsedColumn)
        {
            throw new UnreadableException($"column {number} of the sheet is empty; columns count from A");
        }

        return $"{number - _firstUsedColumn}";
    }

    private string LineOf(string[] row)
    {
        var cells = row[_firstUsedColumn..];

        // A single column holds the lines of a text that was never split into cells.
        var isRemark = cells.Length == 1 && Sample.IsComment(cells[0]);
        if (Width == 1 || isRemark)
        {
            return cells[^1].ReplaceLineEndings(" ");
        }

        return string.Join('\t', cells.Select(Quoted)) + new string('\t', _endColumn - row.Length);
    }
}
