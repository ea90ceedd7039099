using System.Security.Cryptography;
using System.Text;
using CstGrid.Analysis.Charts;
using CstGrid.Analysis.Comparisons;
using CstGrid.Analysis.Judging;
using CstGrid.Analysis.Summaries;
using CstGrid.Analysis.Tables;
using CstGrid.Core.Problems;
using static CstGrid.Analysis.Reports.Markup;

namespace CstGrid.Analysis.Reports;

/// <summary>A report as one HTML page that loads nothing else.</summary>
public static class ReportPage
{
    private const int MostRows = 500;
    private const int RowsInView = 14;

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
            <style>{Asset("report.css")}</style>
            </head>
            <body>
            <header>{Header(report)}</header>
            <main>
            {Section("Finding", Finding(report))}
            {Section("Summary", Summaries(report))}
            {Section("Ranking", Ranking(report.Comparison))}
            {Section("Figures", string.Concat(report.Figures.Select(FigureHtml)))}
            {Section("Failures", Failures(report))}
            {Section("Provenance", ProvenanceSection.Html(judged, MostRows))}
            </main>
            <script>{script}</script>
            </body>
            </html>

            """;
    }

    /// <summary>Lets the page load nothing, and run no script but its own.</summary>
    private static string SecurityPolicy(string script)
    {
        var hash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)));
        return $"default-src 'none'; style-src 'unsafe-inline'; img-src data:; script-src 'sha256-{hash}'";
    }

    private static string Header(Report report)
    {
        var judged = report.Judged;
        string[] scope =
        [
            judged.Sweep.Problem == Problem.Central ? "Central spanning tree" : "Min-max regret spanning tree",
            Readable.Count(judged.Runs.Count, "run"),
            Readable.Count(judged.InstancesRun.Count, "instance"),
            Readable.Count(report.BySetting.Groups.Count, "parameter set"),
        ];
        return Element("h1", judged.Title + judged.PartialMark) + Paragraph(string.Join(" · ", scope), "note");
    }

    private static string Finding(Report report)
    {
        var leader = report.Comparison is null ? "" : Paragraph(report.DescribeLeader(report.Comparison));
        return Paragraph(report.Finding, "finding")
            + Paragraphs(Caveats.Warnings(report.Judged.Sweep), "warning")
            + leader
            + Paragraphs(SweepNotes.Of(report.Judged), "note");
    }

    private static string Summaries(Report report)
    {
        var byGroup = report.ByGroup;
        var bySetting = report.BySetting;
        if (byGroup.IsEmpty)
        {
            return "";
        }

        var isOneTable = bySetting.Groups.Count == 1 || bySetting.Groups.Count == byGroup.Groups.Count;
        var main = isOneTable ? byGroup : bySetting;
        var html = Paragraph($"Solvers and their fixed parameters: {main.Constants}.", "note") + SummaryTable(main);
        if (!isOneTable)
        {
            html += $"<details><summary>By instance group</summary>\n{SummaryTable(byGroup)}</details>\n";
        }

        return html;
    }

    private static Measure[] MeasuresOf(Summary summary) => [.. summary.Overview, .. Measures.Reliability];

    // The notes on the whole sweep stand under the finding already.
    private static string SummaryTable(Summary summary)
    {
        var measures = MeasuresOf(summary);
        return summary.ToDisplay(measures, MostRows).ToHtml()
            + NoteOnLength(summary.Groups.Count, "summary")
            + Paragraphs(new SummaryNotes(summary, measures, showsMarks: true).All(), "note");
    }

    private static string Ranking(Comparison? comparison)
    {
        if (comparison is null)
        {
            return "";
        }

        return comparison.ToDisplay(MostRows).ToHtml()
            + NoteOnLength(comparison.Standings.Count, "compare")
            + Paragraphs(comparison.Method(showsMarks: true), "note");
    }

    private static string FigureHtml(Figure figure, int index)
    {
        const string SaveButton = """<button type="button">Save as SVG</button>""";
        var caption = $"<b>Figure {index + 1}.</b> {Escape.Html(figure.Caption)}";
        return $"""
            <figure id="{figure.Name}">
            {figure.Svg}<figcaption>{caption} {SaveButton}</figcaption>
            </figure>

            """;
    }

    private static string Failures(Report report) =>
        report.Failures.IsEmpty
            ? Paragraph($"No run failed{report.Judged.SoFar}.")
            : report.Failures.ToDisplay().ToHtml();

    private static string NoteOnLength(int rows, string command)
    {
        if (rows > MostRows)
        {
            var note = $"These are the first {MostRows} of {rows:#,0} rows; cstgrid {command} prints them all.";
            return Paragraph(note, "note");
        }

        return rows > RowsInView ? Paragraph($"Scroll the table for all {rows} rows.", "note hint") : "";
    }

    private static string Asset(string name)
    {
        var resource = typeof(ReportPage).Assembly.GetManifestResourceStream(typeof(ReportPage), name)!;
        using var reader = new StreamReader(resource);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
