namespace CstGrid.Analysis.Tables;

/// <summary>A column of a table for reading.</summary>
/// <param name="Heading">A line break marks where a narrow layout may break it.</param>
public sealed record DisplayColumn(string Heading, bool IsNumeric)
{
    /// <summary>True for a parameter, whose values say little without their heading.</summary>
    public bool IsParameter { get; init; }

    public string OneLineHeading => Heading.Replace("-\n", "-", StringComparison.Ordinal).Replace('\n', ' ');

    public static DisplayColumn Text(string heading) => new(heading, IsNumeric: false);

    public static DisplayColumn Numeric(string heading) => new(heading, IsNumeric: true);
}

/// <summary>Cells already rounded for reading, as plain text that each layout escapes in its own way.</summary>
public sealed record DisplayTable(IReadOnlyList<DisplayColumn> Columns, IReadOnlyList<string[]> Rows)
{
    private const int RowsPerPage = 1000;

    public string ToMarkdown()
    {
        var header = MarkdownRow(Columns.Select(column => column.OneLineHeading));
        var alignments = string.Join('|', Columns.Select(column => column.IsNumeric ? "--:" : "---"));
        var body = string.Concat(Rows.Select(MarkdownRow));
        return $"{header}|{alignments}|\n{body}";
    }

    /// <summary>A <c>tabular</c> that needs no package.</summary>
    public string ToLatex()
    {
        var alignments = string.Concat(Columns.Select(column => column.IsNumeric ? 'r' : 'l'));
        var header = string.Concat(HeadingRows().Select(LatexRow));
        var body = string.Concat(Rows.Select(LatexRow));
        return $"\\begin{{tabular}}{{{alignments}}}\n\\hline\n{header}\\hline\n{body}\\hline\n\\end{{tabular}}\n";
    }

    /// <param name="link">Gives the address that a cell leads to, if any, by row and column. Row -1 is the headings.</param>
    public string ToHtml(Func<int, int, string?>? link = null)
    {
        var header = HtmlRow("th", Columns.Select(column => column.OneLineHeading), column => link?.Invoke(-1, column));
        var body = string.Concat(
            Rows.Select((cells, row) => HtmlRow("td", cells, column => link?.Invoke(row, column)))
        );

        // A box that scrolls must take the focus, or the keyboard cannot scroll it.
        return $"<div class=\"table\" tabindex=\"0\"><table>\n<thead>{header}</thead>\n<tbody>\n{body}</tbody></table></div>\n";
    }

    /// <summary>A long table is aligned a page at a time, so that it streams. No rows give one empty page.</summary>
    internal static IEnumerable<TRow[]> Pages<TRow>(IEnumerable<TRow> rows) =>
        rows.Chunk(RowsPerPage).DefaultIfEmpty([]);

    private static string MarkdownRow(IEnumerable<string> cells) =>
        $"| {string.Join(" | ", cells.Select(Escape.Markdown))} |\n";

    private static string LatexRow(IEnumerable<string> cells) =>
        $"{string.Join(" & ", cells.Select(Escape.Latex))} \\\\\n";

    private string HtmlRow(string tag, IEnumerable<string> cells, Func<int, string?> link)
    {
        return $"<tr>{string.Concat(cells.Select(Cell))}</tr>\n";

        string Cell(string text, int column)
        {
            var style = Columns[column].IsNumeric ? " class=\"n\"" : "";
            var html = Escape.Html(text);
            if (link(column) is { } address)
            {
                html = $"<a href=\"{Escape.Html(address)}\">{html}</a>";
            }

            return $"<{tag}{style}>{html}</{tag}>";
        }
    }

    /// <summary>The lines of the headings, with the shorter headings at the bottom.</summary>
    private IEnumerable<string[]> HeadingRows()
    {
        var headings = Columns.Select(column => column.Heading.Split('\n')).ToArray();
        for (var fromBottom = headings.Max(lines => lines.Length); fromBottom >= 1; fromBottom--)
        {
            yield return [.. headings.Select(lines => fromBottom <= lines.Length ? lines[^fromBottom] : "")];
        }
    }
}
