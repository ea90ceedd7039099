using System.Globalization;
using System.Text;
using Spectre.Console;

namespace CstGrid.Coordinator.Cli;

/// <param name="Heading">A line break in it starts a second line.</param>
internal sealed record TextColumn(string Heading, bool AlignRight = false);

/// <summary>Aligned plain text. Cells are never read as markup, and nothing is cut off: left-aligned columns wrap to fit.</summary>
internal sealed class TextTable(params IReadOnlyList<TextColumn> columns)
{
    private const string Gap = "  ";
    private const int NarrowestWrappedColumn = 12;

    private readonly List<(string? Section, string[] Cells)> _rows = [];
    private readonly int[] _widths = [.. columns.Select(column => column.Heading.Split('\n').Max(WidthOf))];

    /// <summary>The terminal's width, or 80 when the output goes elsewhere.</summary>
    public static int ScreenWidth => Console.IsOutputRedirected ? 80 : Math.Max(80, Console.WindowWidth);

    /// <summary>The width without any wrapping.</summary>
    public int Width => _widths.Sum() + (Gap.Length * (_widths.Length - 1));

    /// <summary>Breaks at spaces where it can, and otherwise within a word.</summary>
    public static IEnumerable<string> Wrap(string text, int width)
    {
        var rest = Terminal.Printable(text);
        while (WidthOf(rest) > width)
        {
            var fitting = StringInfo.GetNextTextElementLength(rest);
            while (
                fitting + StringInfo.GetNextTextElementLength(rest, fitting) is var next
                && next > fitting
                && WidthOf(rest[..next]) <= width
            )
            {
                fitting = next;
            }

            var space = rest.LastIndexOf(' ', Math.Min(fitting, rest.Length - 1));
            yield return rest[..(space > 0 ? space : fitting)];
            rest = rest[(space > 0 ? space + 1 : fitting)..];
        }

        yield return rest;
    }

    public void Add(params IEnumerable<string> cells)
    {
        string[] row = [.. cells.Select(cell => Terminal.Printable(cell))];
        for (var column = 0; column < _widths.Length; column++)
        {
            _widths[column] = Math.Max(_widths[column], WidthOf(row[column]));
        }

        _rows.Add((null, row));
    }

    /// <summary>A line across all columns that heads the rows after it.</summary>
    public void AddSection(string title) => _rows.Add((title, []));

    public override string ToString() => ToString(ScreenWidth);

    /// <returns>The lines of the table, each ending in a line feed.</returns>
    public string ToString(int maxWidth)
    {
        var widths = Narrowed(maxWidth);
        var text = new StringBuilder();
        var headings = columns
            .Select(
                (column, index) => column.Heading.Split('\n').SelectMany(line => Wrap(line, widths[index])).ToArray()
            )
            .ToArray();
        var height = headings.Max(lines => lines.Length);
        AppendRow(
            text,
            widths,
            [.. headings.Select(lines => Enumerable.Repeat("", height - lines.Length).Concat(lines).ToArray())]
        );
        AppendRow(text, widths, [.. widths.Select(width => new[] { new string('-', width) })]);
        foreach (var (section, cells) in _rows)
        {
            if (section is null)
            {
                AppendRow(text, widths, [.. widths.Select((width, column) => Wrap(cells[column], width).ToArray())]);
            }
            else
            {
                text.AppendJoin('\n', Wrap(section, maxWidth)).Append('\n');
            }
        }

        return text.ToString();
    }

    // Looking widths up is slow to start, and no letter before the combining marks needs it.
    private static int WidthOf(string text) =>
        text.AsSpan().ContainsAnyExceptInRange('\0', '\u02FF') ? text.GetCellWidth() : text.Length;

    private int[] Narrowed(int maxWidth)
    {
        var widths = _widths.ToArray();
        var wrappable = Enumerable.Range(0, widths.Length).Where(column => !columns[column].AlignRight).ToArray();
        for (
            var excess = Width - maxWidth;
            excess > 0 && wrappable.Any(column => widths[column] > NarrowestWrappedColumn);
            excess--
        )
        {
            widths[wrappable.MaxBy(column => widths[column])]--;
        }

        return widths;
    }

    private void AppendRow(StringBuilder text, int[] widths, string[][] cells)
    {
        for (var line = 0; line < cells.Max(lines => lines.Length); line++)
        {
            var padded = cells.Select(
                (lines, column) =>
                {
                    var cell = lines.ElementAtOrDefault(line) ?? "";
                    var padding = new string(' ', Math.Max(0, widths[column] - WidthOf(cell)));
                    return columns[column].AlignRight ? padding + cell : cell + padding;
                }
            );
            text.Append(string.Join(Gap, padded).TrimEnd()).Append('\n');
        }
    }
}
