using CstGrid.Analysis.Browsing;
using CstGrid.Analysis.Reports;
using CstGrid.Analysis.Tables;
using CstGrid.Core;
using CstGrid.Dashboard.Reading;
using CstGrid.Storage.Connecting;
using CstGrid.Storage.Results;
using static CstGrid.Analysis.Reports.Markup;

namespace CstGrid.Dashboard.Pages;

/// <summary>The list of a sweep's runs, and the page of one.</summary>
internal static class RunViews
{
    private const int MostImprovements = 1000;

    public static View List(SweepSnapshot snapshot, PageAddress address)
    {
        var order = address.Choice<RunOrder>("sort") ?? RunOrder.Seed;
        var isDescending = address.Word("order", "ascending", "descending") == "descending";
        var onlyFailed = address.Word("status", "failed") is not null;
        var page = address.Number<int>("page") ?? 1;
        var listing = RunListing.Of(Filters.Select(snapshot, address), order, isDescending, page, onlyFailed);
        if (listing.Total == 0)
        {
            return new View(Paragraph(onlyFailed ? "No such run has failed." : "No such run has finished yet."));
        }

        var columns = listing.Table.Columns.ToArray();
        var sorted = columns[(int)order];
        columns[(int)order] = sorted with { Heading = $"{sorted.Heading} {(isDescending ? '↓' : '↑')}" };
        var html =
            (listing.Table with { Columns = columns }).ToHtml(Link)
            + Tags.Pager(address, listing.Page, RunListing.PageSize, listing.Total, RunListing.MostPages)
            + Tags.TableDownloads("runs", address);
        return new View($"<div id=\"listing\">{html}</div>");

        string? Link(int row, int column)
        {
            if (row >= 0)
            {
                return column == 0 ? AddressOf(listing.Runs[row], address).ToString() : null;
            }

            var by = (RunOrder)column;
            var direction = by == order && !isDescending ? "descending" : null;
            var resorted = address.With("sort", PageAddress.WordFor(by)).With("order", direction).With("page", null);
            return Enum.IsDefined(by) ? resorted.ToString() : null;
        }
    }

    public static View One(SweepSnapshot snapshot, PageAddress address, DatabaseAddress database)
    {
        var reference = ReferenceIn(address);
        var run = RunDetails.Find(Filters.Whole(snapshot), reference);
        var figure = run.DrawImprovements();
        var facts = run.Facts().Select(fact => $"<div>{Element("dt", fact.Name)}{Element("dd", fact.Value)}</div>");
        var tree = Tags.Link(
            $"The best tree of {reference.Instance}",
            address.To("instance").With("instance", reference.Instance)
        );
        ReportSection[] sections =
        [
            new("Run", $"{Paragraph(run.Title, "finding")}<dl>{string.Concat(facts)}</dl><p>{tree}</p>"),
            new("Failure", run.Error is null ? "" : Preformatted(run.Error)),
            new("Replay", Replay(run, database)),
            new("Improvements", Improvements(run)) { Figures = figure is null ? [] : [figure] },
        ];
        return new View(Tags.Sections(sections, address)) { Figures = Tags.SvgsOf(sections[^1].Figures) };
    }

    private static PageAddress AddressOf(RunReference run, PageAddress address) =>
        address.To("run").With("instance", run.Instance).With("setting", run.SettingId).With("seed", run.Seed);

    private static RunReference ReferenceIn(PageAddress address)
    {
        if (
            address["instance"] is not { } instance
            || address.Number<int>("setting") is not { } setting
            || address.Number<long>("seed") is not { } seed
        )
        {
            throw new InputException("the address of a run needs an instance, a setting and a seed");
        }

        return new RunReference(instance, setting, seed);
    }

    private static string Replay(RunDetails run, DatabaseAddress database)
    {
        var html = database is SqliteAddress file
            ? Preformatted($"{run.ReplayCommand} --db {Escape.ShellWord(file.FullPath)}")
            : Preformatted(run.ReplayCommand)
                + Paragraph($"Name the database with --db or {DatabaseAddress.Variable}.", "note");
        return run.IsOfOutsideSolver ? html + Paragraph("Name the solver's folder with --solvers.", "note") : html;
    }

    private static string Improvements(RunDetails run)
    {
        var count = run.CountImprovements();
        if (count == 0)
        {
            return Paragraph("It found no tree.");
        }

        var note =
            count > MostImprovements
                ? Paragraph($"These are the last {MostImprovements:#,0} of {count:#,0}.", "note")
                : "";
        return run.Improvements(MostImprovements).ToHtml() + note;
    }
}
