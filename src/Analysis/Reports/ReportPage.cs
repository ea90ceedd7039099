using System.Security.Cryptography;
using System.Text;
using CstGrid.Analysis.Charts;
using CstGrid.Analysis.Comparisons;
using CstGrid.Analysis.Judging;
using CstGrid.Analysis.Summaries;
using CstGrid.Analysis.Tables;
using CstGrid.Core.Problems;
using CstGrid.Storage;

namespace CstGrid.Analysis.Reports;

/// <summary>A report as one HTML page that loads nothing else.</summary>
public static class ReportPage
{
    private const int MostRows = 500;
    private const int RowsInView = 14;
    private const int MostSweepFileLetters = 100_000;

    public static string Html(Report report)
    {
        var script = Asset("report.js");
        var scriptHash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)));
        var judged = report.Judged;
        var problem =
            judged.Sweep.Problem == Problem.Central ? "Central spanning tree" : "Min-max regret spanning tree";
        var scope =
            $"{problem} · {Readable.Count(judged.Runs.Count, "run")} · {Readable.Count(judged.InstancesRun.Count, "instance")} · {Readable.Count(report.BySetting.Groups.Count, "parameter set")}";
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:; script-src 'sha256-{scriptHash}'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <link rel="icon" href="data:,">
            {Element("title", $"{judged.Title} · CstGrid report")}
            <style>{Asset("report.css")}</style>
            </head>
            <body>
            <header>{Element("h1", judged.Title + (judged.Sweep.IsPartial ? " (partial)" : ""))}{Element(
                "p",
                scope,
                "note"
            )}</header>
            <main>
            {Section("Finding", Finding(report))}
            {Section("Summary", Summaries(report))}
            {Section("Ranking", Ranking(report.Comparison))}
            {Section("Figures", string.Concat(report.Figures.Select(FigureHtml)))}
            {Section(
                "Failures",
                report.Failures.IsEmpty ? Element("p", "No run failed.") : report.Failures.ToDisplay().ToHtml()
            )}
            {Section("Provenance", Provenance(judged))}
            </main>
            <script>{script}</script>
            </body>
            </html>

            """;
    }

    private static string Finding(Report report) =>
        Element("p", report.Finding, "finding")
        + Paragraphs(Caveats.Warnings(report.Judged.Sweep), "warning")
        + (report.LeaderRecord is { } record ? Element("p", record) : "")
        + Paragraphs(Caveats.Notes(report.Judged), "note");

    private static string Summaries(Report report)
    {
        var (byGroup, bySetting) = (report.ByGroup, report.BySetting);
        if (byGroup.Groups.Count == 0)
        {
            return "";
        }

        var isOneTable = bySetting.Groups.Count == 1 || bySetting.Groups.Count == byGroup.Groups.Count;
        return Element("p", $"Solvers and their fixed parameters: {report.Judged.Dimensions.Constants()}.", "note")
            + (
                isOneTable
                    ? Tables(byGroup)
                    : $"{Tables(bySetting)}<details><summary>By instance group</summary>\n{Tables(byGroup)}</details>\n"
            )
            + Paragraphs(
                (isOneTable ? byGroup : bySetting)
                    .Notes([.. byGroup.Overview, .. Summary.Reliability])
                    .Except(Caveats.Notes(report.Judged)),
                "note"
            );

        static string Tables(Summary summary) =>
            summary.ToDisplay([.. summary.Overview, .. Summary.Reliability], MostRows).ToHtml()
            + Shortening(summary.Groups.Count, "summary");
    }

    private static string Ranking(Comparison? comparison) =>
        comparison is null
            ? ""
            : comparison.ToDisplay(MostRows).ToHtml()
                + Shortening(comparison.Standings.Count, "compare")
                + Element("p", string.Join(' ', comparison.Method()), "note");

    private static string FigureHtml(Figure figure, int index) =>
        $"""
            <figure id="{figure.Name}">
            {figure.Svg}<figcaption><b>Figure {index + 1}.</b> {Escape.Html(
                figure.Caption
            )} <button type="button">Save as SVG</button></figcaption>
            </figure>

            """;

    private static string Provenance(JudgedSweep judged)
    {
        var machines = judged
            .Workers.GroupBy(entry => entry.Worker with { Name = "" }, entry => entry.Runs)
            .OrderByDescending(runs => runs.Sum())
            .Take(MostRows);
        var table = new DisplayTable(
            [
                new("host", false),
                new("CPU", false),
                new("runtime", false),
                new("CstGrid", false),
                new("workers", true),
                new("runs", true),
            ],
            [
                .. machines.Select(runs =>
                    new[]
                    {
                        runs.Key.Host,
                        runs.Key.Cpu,
                        runs.Key.Runtime,
                        runs.Key.ProgramVersion,
                        $"{runs.Count()}",
                        $"{runs.Sum():#,0}",
                    }
                ),
            ]
        );
        var revisions = judged.Sweep.Revisions;
        var files = revisions
            .TakeLast(1)
            .Select(revision =>
                Element(
                    "p",
                    $"The sweep file, as submitted on {revision.SubmittedAt:yyyy-MM-dd HH:mm} UTC with CstGrid {revision.ProgramVersion}"
                        + (
                            revisions.Count > 1
                                ? $" (the last of {revisions.Count} revisions; the table sweep_revisions has them all):"
                                : ":"
                        )
                )
                + $"<pre>{string.Join('\n', Shortened(revision.Text).ReplaceLineEndings("\n").Replace('\t', ' ').TrimEnd().Split('\n').Select(Escape.Html))}</pre>\n"
            );
        return table.ToHtml()
            + string.Concat(files)
            + Element("p", $"This report was written by CstGrid {ProgramVersion.Text}.", "note");

        static string Shortened(string text) =>
            text.Length > MostSweepFileLetters ? $"{text[..MostSweepFileLetters]}\n…" : text;
    }

    private static string Shortening(int rows, string command) =>
        rows > MostRows
            ? Element(
                "p",
                $"These are the first {MostRows} of {rows:#,0} rows; cstgrid {command} prints them all.",
                "note"
            )
        : rows > RowsInView ? Element("p", $"Scroll the table for all {rows} rows.", "note hint")
        : "";

    private static string Section(string heading, string html) =>
        html.Length == 0
            ? ""
            : $"<section id=\"{heading.ToLowerInvariant()}\">\n{Element("h2", heading)}{html}</section>";

    private static string Paragraphs(IEnumerable<string> texts, string style) =>
        string.Concat(texts.Select(text => Element("p", text, style)));

    private static string Element(string tag, string text, string? style = null) =>
        $"<{tag}{(style is null ? "" : $" class=\"{style}\"")}>{Escape.Html(text)}</{tag}>\n";

    private static string Asset(string name)
    {
        using var reader = new StreamReader(
            typeof(ReportPage).Assembly.GetManifestResourceStream(typeof(ReportPage), name)!
        );
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
