using CstGrid.Analysis.Tables;
using CstGrid.Core;
using CstGrid.Dashboard.Reading;
using CstGrid.Storage.Connecting;
using CstGrid.Storage.Results;
using static CstGrid.Analysis.Reports.Markup;

namespace CstGrid.Dashboard.Pages;

/// <summary>A page of one sweep: its progress and tabs, which are there at once, and then a view of its runs.</summary>
internal static class SweepPage
{
    private static readonly (string Name, string Page, string? Beneath)[] Tabs =
    [
        ("Results", "sweep", null),
        ("Runs", "runs", "run"),
        ("Instances", "instances", "instance"),
    ];

    public static bool Exists(string page) => Tabs.Any(tab => tab.Page == page || tab.Beneath == page);

    public static string Title(PageAddress address) =>
        $"{Tabs.First(tab => tab.Page == address.Page || tab.Beneath == address.Page).Name} of {address["name"]}";

    /// <param name="shownView">The id of the view that the browser has. It is not sent again.</param>
    public static string Html(SweepState sweep, PageAddress address, CachedView cached, string? shownView)
    {
        var age = cached.Age is { } since
            ? $"as of {Readable.Duration(Math.Max(1, since.TotalSeconds), "F0")} ago"
            : "";
        var view = cached.View switch
        {
            null => """<div id="view" aria-busy="true"><p class="loading">Reading the runs…</p></div>""",
            var same when same.Id == shownView => $"""<div id="view" data-view="{same.Id}"></div>""",
            var fresh => $"""<div id="view" data-view="{fresh.Id}">{fresh.Html}</div>""",
        };
        return $"""
            {ProgressCard.Html(sweep, Element("h1", sweep.Status.Name), showsWarnings: true)}
            <nav id="tabs" aria-label="Views of the sweep">{string.Concat(
                Tabs.Select(Tab)
            )}<span class="note">{age}</span></nav>
            {view}
            """;

        string Tab((string Name, string Page, string? Beneath) tab)
        {
            var isCurrent = tab.Page == address.Page || tab.Beneath == address.Page;
            return Tags.Link(tab.Name, address.To(tab.Page), isCurrent ? " aria-current=\"true\"" : "");
        }
    }

    public static async Task<View> ReadViewAsync(SweepSnapshot snapshot, PageAddress address, DatabaseAddress database)
    {
        var hasFilters = Tabs.Any(tab => tab.Page == address.Page);
        var form = hasFilters ? FilterForm.Html(Filters.Whole(snapshot), address) : "";
        try
        {
            var view = address.Page switch
            {
                "sweep" => await ResultsView.ReadAsync(snapshot, address),
                "runs" => RunViews.List(snapshot, address),
                "run" => RunViews.One(snapshot, address, database),
                "instances" => InstanceViews.List(snapshot, address),
                _ => await InstanceViews.OneAsync(snapshot, address),
            };
            return view with { Html = form + view.Html };
        }
        catch (InputException mistake)
        {
            return new View(form + Tags.Warning(mistake.Message)) { IsRefusal = true };
        }
    }
}
