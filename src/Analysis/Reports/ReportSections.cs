using CstGrid.Analysis.Comparisons;
using CstGrid.Analysis.Judging;
using CstGrid.Analysis.Races;
using CstGrid.Analysis.Summaries;
using static CstGrid.Analysis.Reports.Markup;

namespace CstGrid.Analysis.Reports;

/// <summary>What a report shows, in order. The report's page and the dashboard both show whatever is listed here.</summary>
public static class ReportSections
{
    private const int MostRows = 500;
    private const int RowsInView = 14;

    public static IReadOnlyList<ReportSection> Of(Report report)
    {
        ReportSection[] sections =
        [
            new("Finding", Finding(report)),
            Race(report),
            new("Summary", Summaries(report)) { Tables = SummaryExports(report) },
            Ranking(report.Comparison),
            new("Figures", "") { Figures = report.Race is null ? report.Figures : [] },
            new("Failures", Failures(report))
            {
                Tables = report.Failures.IsEmpty ? [] : [new("failures", report.Failures.ToTable)],
            },
            new("Provenance", ProvenanceSection.Html(report.Judged, MostRows)),
        ];
        return [.. sections.Where(section => section.Html.Length > 0 || section.Figures.Count > 0)];
    }

    private static string Finding(Report report)
    {
        var leader = report.Comparison is null ? "" : Paragraph(report.DescribeLeader(report.Comparison));
        return Paragraph(report.Finding, "finding")
            + Paragraphs(report.Warnings, "warning")
            + leader
            + Paragraphs(SweepNotes.Of(report.Judged), "note");
    }

    private static ReportSection Race(Report report)
    {
        if (report.Race is not { Record.Latest.Leader: not null } race)
        {
            return new ReportSection("Race", "");
        }

        var html =
            race.Finalists(RowsInView).ToHtml() + Paragraphs([.. race.Notes(RowsInView), RaceResult.Optimism], "note");
        return new ReportSection("Race", html) { Figures = report.Figures, Tables = [new("race", race.ToTable)] };
    }

    private static ReportTable[] SummaryExports(Report report)
    {
        if (report.ByGroup.IsEmpty)
        {
            return [];
        }

        return
        [
            new("summary", () => report.ByGroup.ToTable([])),
            new("summary-by-parameters", () => report.BySetting.ToTable([])),
        ];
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

    private static ReportSection Ranking(Comparison? comparison)
    {
        if (comparison is null)
        {
            return new ReportSection("Ranking", "");
        }

        var html =
            comparison.ToDisplay(MostRows).ToHtml()
            + NoteOnLength(comparison.Standings.Count, "compare")
            + Paragraphs(comparison.Method(showsMarks: true), "note");
        return new ReportSection("Ranking", html) { Tables = [new("ranking", comparison.ToTable)] };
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
}
