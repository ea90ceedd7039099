using CstGrid.Analysis.Progress;
using CstGrid.Analysis.Tables;
using CstGrid.Dashboard.Reading;
using CstGrid.Storage.Tasks;
using static CstGrid.Analysis.Reports.Markup;

namespace CstGrid.Dashboard.Pages;

/// <summary>How far a sweep has come, and why it waits.</summary>
internal static class ProgressCard
{
    /// <param name="heading">HTML that names the sweep.</param>
    public static string Html(SweepState sweep, string heading, bool showsWarnings)
    {
        var status = sweep.Status;
        List<string> facts = [status.Problem, OptimaReport.Counts(status, sweep.Optima)];
        if (status.RaceState is not null)
        {
            facts.Insert(0, sweep.IsUnderWay ? "a tuning, which queues its runs as it goes" : "a tuning");
        }

        if (status.Priority != SweepPriority.Normal)
        {
            facts.Add($"{PageAddress.WordFor(status.Priority)} priority");
        }

        var cancelled = status.Cancelled > 0 ? $"; {status.Cancelled:#,0} cancelled" : "";
        var failedPercent = Math.Ceiling(100.0 * status.Failed / Math.Max(1, sweep.Progress.Finished));
        var warnings = showsWarnings ? string.Concat(sweep.Warnings.Select(Tags.Warning)) : "";
        var total = Math.Max(1, status.Total);
        var note = Paragraph(string.Join(" · ", facts), "note");
        return $"""
            <div class="card {status.State}" id="sweep-{status.Id}">
            <div class="title">{heading}<span class="state">{status.State}</span></div>
            <progress max="{total}" value="{sweep.Progress.Finished}" style="--failed: {failedPercent}%"
              aria-label="Finished runs of {Escape.Html(status.Name)}"></progress>
            <div class="counts">{Paragraph($"{sweep.Progress}{cancelled}")}{note}</div>
            {Paragraphs(sweep.Waits.Select(Tags.Sentence), "wait")}{warnings}</div>

            """;
    }
}
