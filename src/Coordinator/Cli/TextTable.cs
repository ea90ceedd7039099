using System.Globalization;
using System.Text;
using Spectre.Console;

namespace CstGrid.Coordinator.Cli;

/// <param name="Heading">A line break in it starts a second line.</param>
internal sealed record TextColumn(string Heading, bool AlignRight = false);

/// <summary>
/// Aligned plain text. Cells are never read as markup, and nothing is cut off: left-aligned columns wrap to fit.
/// </summary>
internal sealed class TextTable(params IReadOnlyList<TextColumn> columns)
{
    private const string Gap = "  ";
    private const int NarrowestScreen = 80;
    private const int NarrowestWrappedColumn = 12;

    // A row has either a section's title or cells.
    private readonly List<(string? SectionTitle, string[] Cells)> _rows = [];
    private readonly int[] _widths = [.. columns.Select(column => column.Heading.Split('\n').Max(WidthOf))];

    /// <summary>The terminal's width, or 80 when the output goes elsewhere.</summary>
    public static int ScreenWidth =>
        Console.IsOutputRedirected ? NarrowestScreen : Math.Max(NarrowestScreen, Console.WindowWidth);

    /// <summary>The width without any wrapping.</summary>
    public int Width => _widths.Sum() + (Gap.Length * (_widths.Length - 1));

    /// <summary>Breaks at spaces where it can, and otherwise within a word.</summary>
    public static IEnumerable<string> Wrap(string text, int width)
    {
        var rest = Terminal.Printable(text);
        while (WidthOf(rest) > width)
        {
            var fitting = FittingLength(rest, width);
            var lastSpace = rest.LastIndexOf(' ', Math.Min(fitting, rest.Length - 1));
            if (lastSpace > 0)
            {
                yield return rest[..lastSpace];
                rest = rest[(lastSpace + 1)..];
            }
            else
            {
                yield return rest[..fitting];
                rest = rest[fitting..];
            }
        }

        yield return rest;
    }

    public void Add(params IEnumerable<string> cells)
    {
        var row = cells.Select(cell => Terminal.Printable(cell)).ToArray();
        for (var column = 0; column < _widths.Length; column++)
        {
            _widths[column] = Math.Max(_widths[column], WidthOf(row[column]));
        }

        _rows.Add((SectionTitle: null, row));
    }

    /// <summary>A line across all columns that heads the rows after it.</summary>
    public void AddSection(string title) => _rows.Add((title, Cells: []));

    public override string ToString() => ToString(ScreenWidth);

    /// <returns>The lines of the table, each ending in a line feed.</returns>
    public string ToString(int maxWidth)
    {
        var widths = WidthsWithin(maxWidth);
        var rules = widths.Select(width => new[] { new string('-', width) }).ToArray();
        var text = new StringBuilder();
        AppendRow(text, widths, WrapHeadings(widths));
        AppendRow(text, widths, rules);
        foreach (var (sectionTitle, cells) in _rows)
        {
            if (sectionTitle is null)
            {
                var wrapped = widths.Select((width, column) => Wrap(cells[column], width).ToArray()).ToArray();
                AppendRow(text, widths, wrapped);
            }
            else
            {
                text.AppendJoin('\n', Wrap(sectionTitle, maxWidth)).Append('\n');
            }
        }

        return text.ToString();
    }

    // Looking widths up is slow to start, and no letter before the combining marks needs it.
    private static int WidthOf(string text) =>
        text.AsSpan().ContainsAnyExceptInRange('\0', '\u02FF') ? text.GetCellWidth() : text.Length;

    /// <summary>The length of the longest start of the text that fits, in whole letters, and one at least.</summary>
    private static int FittingLength(string text, int width)
    {
        var fitting = StringInfo.GetNextTextElementLength(text);
        while (fitting < text.Length)
        {
            var longer = fitting + StringInfo.GetNextTextElementLength(text, fitting);
            if (WidthOf(text[..longer]) > width)
            {
                break;
            }

            fitting = longer;
        }

        return fitting;
    }

    /// <summary>Narrows the widest left-aligned column, over and over, until the table fits or none can give.</summary>
    private int[] WidthsWithin(int maxWidth)
    {
        var widths = _widths.ToArray();
        var wrappable = Enumerable.Range(0, widths.Length).Where(column => !columns[column].AlignRight).ToArray();
        var excess = Width - maxWidth;
        while (excess > 0 && wrappable.Any(column => widths[column] > NarrowestWrappedColumn))
        {
            var widest = wrappable.MaxBy(column => widths[column]);
            widths[widest]--;
            excess--;
        }

        return widths;
    }

    /// <summary>Each column's heading as lines, with blank ones above so that all end on the same line.</summary>
    private string[][] WrapHeadings(int[] widths)
    {
        var headings = new string[columns.Count][];
        for (var column = 0; column < headings.Length; column++)
        {
            var lines = columns[column].Heading.Split('\n');
            headings[column] = lines.SelectMany(line => Wrap(line, widths[column])).ToArray();
        }

        var height = headings.Max(lines => lines.Length);
        for (var column = 0; column < headings.Length; column++)
        {
            var blanks = Enumerable.Repeat("", height - headings[column].Length);
            headings[column] = [.. blanks, .. headings[column]];
        }

        return headings;
    }

    /// <param name="cells">The lines of each cell.</param>
    private void AppendRow(StringBuilder text, int[] widths, string[][] cells)
    {
        var height = cells.Max(lines => lines.Length);
        var padded = new string[cells.Length];
        for (var line = 0; line < height; line++)
        {
            for (var column = 0; column < cells.Length; column++)
            {
                var content = cells[column].ElementAtOrDefault(line) ?? "";
                var padding = new string(' ', Math.Max(0, widths[column] - WidthOf(content)));
                padded[column] = columns[column].AlignRight ? padding + content : content + padding;
            }

            text.Append(string.Join(Gap, padded).TrimEnd()).Append('\n');
        }
    }
}
