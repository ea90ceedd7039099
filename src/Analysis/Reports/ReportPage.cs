using System.Security.Cryptography;
using System.Text;
using CstGrid.Analysis.Charts;
using CstGrid.Analysis.Tables;
using static CstGrid.Analysis.Reports.Markup;

namespace CstGrid.Analysis.Reports;

/// <summary>A report as one HTML page that loads nothing else.</summary>
public static class ReportPage
{
    private const string SaveButton = """<button type="button">Save as SVG</button>""";

    /// <summary>The CSS that the sections need.</summary>
    public static string Style => Asset("report.css");

    public static string Html(Report report)
    {
        var judged = report.Judged;
        var script = Asset("report.js");
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="{SecurityPolicy(script)}">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <link rel="icon" href="data:,">
            {Element("title", $"{judged.Title} · CstGrid report")}
            <style>{Style}</style>
            </head>
            <body>
            <header>{Element("h1", judged.Title + judged.PartialMark)}{Paragraph(report.Scope, "note")}</header>
            <main>
            {Sections(ReportSections.Of(report), _ => SaveButton, _ => "")}
            </main>
            <script>{script}</script>
            </body>
            </html>

            """;
    }

    /// <summary>The sections as HTML, with their figures numbered through.</summary>
    /// <param name="afterCaption">Gives the HTML that ends a figure's caption.</param>
    /// <param name="afterText">Gives the HTML between a section's text and its figures.</param>
    public static string Sections(
        IEnumerable<ReportSection> sections,
        Func<Figure, string> afterCaption,
        Func<ReportSection, string> afterText
    )
    {
        var html = new StringBuilder();
        var number = 0;
        foreach (var section in sections)
        {
            var figures = section.Figures.Select(figure => FigureHtml(figure, ++number, afterCaption(figure)));
            html.Append(Section(section.Heading, section.Html + afterText(section) + string.Concat(figures)));
        }

        return html.ToString();
    }

    private static string FigureHtml(Figure figure, int number, string afterCaption) =>
        $"""
            <figure id="{figure.Name}">
            {figure.Svg}<figcaption><b>Figure {number}.</b> {Escape.Html(figure.Caption)} {afterCaption}</figcaption>
            </figure>

            """;

    /// <summary>Lets the page load nothing, and run no script but its own.</summary>
    private static string SecurityPolicy(string script)
    {
        var hash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)));
        return $"default-src 'none'; style-src 'unsafe-inline'; img-src data:; script-src 'sha256-{hash}'";
    }

    private static string Asset(string name)
    {
        var resource = typeof(ReportPage).Assembly.GetManifestResourceStream(typeof(ReportPage), name)!;
        using var reader = new StreamReader(resource);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
