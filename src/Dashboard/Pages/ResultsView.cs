using CstGrid.Analysis.Reports;
using CstGrid.Dashboard.Reading;
using CstGrid.Storage.Results;

namespace CstGrid.Dashboard.Pages;

/// <summary>The sweep's report, with whatever sections it has.</summary>
internal static class ResultsView
{
    public static async Task<View> ReadAsync(SweepSnapshot snapshot, PageAddress address)
    {
        var report = await Filters.ReportAsync(snapshot, address);
        var sections = ReportSections.Of(report).Select(WithLinks).ToArray();
        var contents = sections.Select(section =>
            $"<a href=\"#{section.Heading.ToLowerInvariant()}\">{section.Heading}</a>"
        );
        var html = $"""
            <div id="scope">
            {Markup.Paragraph(report.Scope, "note")}
            <nav aria-label="Sections">{string.Join(' ', contents)} {Tags.Link(
                "Download the report",
                address.To("report"),
                " download"
            )}</nav>
            </div>
            {Tags.Sections(sections, address)}
            """;
        return new View(html) { Figures = Tags.SvgsOf(sections.SelectMany(section => section.Figures)) };

        ReportSection WithLinks(ReportSection section)
        {
            if (section.Heading != "Failures" || !report.HasFailures)
            {
                return section;
            }

            var link = Tags.Link("List the failed runs", address.To("runs").With("status", "failed"));
            return section with { Html = $"{section.Html}<p>{link}</p>\n" };
        }
    }
}
