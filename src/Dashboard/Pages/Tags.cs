using CstGrid.Analysis.Charts;
using CstGrid.Analysis.Reports;
using CstGrid.Analysis.Tables;

namespace CstGrid.Dashboard.Pages;

/// <summary>The pieces of HTML that pages have beyond those of a report. Text is escaped.</summary>
internal static class Tags
{
    public static string Link(string text, PageAddress address, string attributes = "") =>
        $"<a href=\"{Escape.Html(address.ToString())}\"{attributes}>{Escape.Html(text)}</a>";

    /// <summary>A message as a terminal would get it, made a sentence.</summary>
    public static string Sentence(string message) =>
        message.Length == 0 ? "" : $"{char.ToUpperInvariant(message[0])}{message[1..].TrimEnd('.')}.";

    public static string Warning(string message) => Markup.Paragraph(Sentence(message), "warning");

    public static string Downloads(string what, PageAddress address, IEnumerable<string> formats)
    {
        var links = formats.Select(format => Link(format, address.With("format", format), " download"));
        return $"<p class=\"downloads\">{Escape.Html(what)}: {string.Join(' ', links)}</p>\n";
    }

    public static string TableDownloads(string table, PageAddress address) =>
        Downloads(
            $"Download {table.Replace('-', ' ')}",
            address.To("table").With("table", table),
            ["csv", "json", "parquet"]
        );

    /// <param name="address">That of the page with the figure.</param>
    public static string FigureDownload(string figure, PageAddress address) =>
        Link("Download as SVG", address.With("figure", figure), " download");

    /// <summary>Sections as a report has them, with links to their tables and figures.</summary>
    public static string Sections(IEnumerable<ReportSection> sections, PageAddress address) =>
        ReportPage.Sections(
            sections,
            figure => FigureDownload(figure.Name, address),
            section => string.Concat(section.Tables.Select(table => TableDownloads(table.Name, address)))
        );

    public static Dictionary<string, string> SvgsOf(IEnumerable<Figure> figures) =>
        figures.DistinctBy(figure => figure.Name).ToDictionary(figure => figure.Name, figure => figure.Svg);

    /// <summary>Which rows these are, and links to the pages on either side.</summary>
    /// <param name="mostPages">No link leads beyond this page.</param>
    public static string Pager(PageAddress address, int page, int pageSize, long total, int mostPages = int.MaxValue)
    {
        var first = ((long)(page - 1) * pageSize) + 1;
        var last = Math.Min(total, (long)page * pageSize);
        var previous = page > 1 ? Link("Previous", address.With("page", page - 1), " rel=\"prev\"") : "";
        var next = last < total ? Link("Next", address.With("page", page + 1), " rel=\"next\"") : "";
        if (last < total && page == mostPages)
        {
            next = "<span>Sort or filter to see the rest.</span>";
        }

        var rows = $"<span>{first:#,0}–{last:#,0} of {total:#,0}</span>";
        return $"<nav class=\"pager\" aria-label=\"Pages\">{rows} {previous} {next}</nav>\n";
    }
}
