namespace CstGrid.Analysis.Tables;

/// <param name="Heading">A line break marks where a narrow layout may break it.</param>
public sealed record DisplayColumn(string Heading, bool IsNumeric)
{
    public string OneLineHeading => Heading.Replace("-\n", "-", StringComparison.Ordinal).Replace('\n', ' ');
}

/// <summary>Cells already rounded for reading, as plain text that each layout escapes in its own way.</summary>
public sealed record DisplayTable(IReadOnlyList<DisplayColumn> Columns, IReadOnlyList<string[]> Rows)
{
    public string ToMarkdown()
    {
        var rule = $"|{string.Join('|', Columns.Select(column => column.IsNumeric ? "--:" : "---"))}|\n";
        return Line(Columns.Select(column => column.OneLineHeading)) + rule + string.Concat(Rows.Select(Line));

        static string Line(IEnumerable<string> cells) => $"| {string.Join(" | ", cells.Select(Escape.Markdown))} |\n";
    }

    /// <summary>A <c>tabular</c> that needs no package.</summary>
    public string ToLatex()
    {
        var alignments = string.Concat(Columns.Select(column => column.IsNumeric ? 'r' : 'l'));
        var headings = Columns.Select(column => column.Heading.Split('\n')).ToArray();
        var header = Enumerable
            .Range(1, headings.Max(lines => lines.Length))
            .Reverse()
            .Select(fromBottom => Line(headings.Select(lines => fromBottom <= lines.Length ? lines[^fromBottom] : "")));
        return $"\\begin{{tabular}}{{{alignments}}}\n\\hline\n{string.Concat(header)}\\hline\n{string.Concat(Rows.Select(Line))}\\hline\n\\end{{tabular}}\n";

        static string Line(IEnumerable<string> cells) => $"{string.Join(" & ", cells.Select(Escape.Latex))} \\\\\n";
    }

    public string ToHtml()
    {
        var header = Line("th", [.. Columns.Select(column => column.OneLineHeading)]);
        return $"<div class=\"table\"><table>\n<thead>{header}</thead>\n<tbody>\n{string.Concat(Rows.Select(row => Line("td", row)))}</tbody></table></div>\n";

        string Line(string tag, string[] cells) =>
            $"<tr>{string.Concat(cells.Select((cell, column) => $"<{tag}{(Columns[column].IsNumeric ? " class=\"n\"" : "")}>{Escape.Html(cell)}</{tag}>"))}</tr>\n";
    }
}
