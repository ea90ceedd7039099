using CstGrid.Analysis.Reports;
using CstGrid.Core;
using CstGrid.Dashboard.Pages;
using CstGrid.Dashboard.Reading;
using Microsoft.AspNetCore.Http;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace CstGrid.Dashboard.Web;

/// <summary>Answers the requests that the gate has let in.</summary>
internal sealed class Site
{
    private const string ShownViewHeader = "CstGrid-View";

    private static readonly TimeSpan PauseForFigure = TimeSpan.FromSeconds(0.2);

    private readonly DatabaseLink _database;
    private readonly OverviewReader _overviews;
    private readonly ViewCache _views;
    private readonly Downloads _downloads;

    public Site(DatabaseLink database, OverviewReader overviews, TimeProvider time)
    {
        var turns = new SemaphoreSlim(ViewCache.MostReadsAtOnce);
        _database = database;
        _overviews = overviews;
        _views = new ViewCache(turns, time);
        _downloads = new Downloads(database, turns);
    }

    public async Task AnswerAsync(HttpContext context)
    {
        var address = context.Request.Address();
        try
        {
            if (Assets.Has(address.Page))
            {
                await Assets.SendAsync(context, address.Page);
            }
            else if (Downloads.Has(address.Page) || (SweepPage.Exists(address.Page) && address["figure"] is not null))
            {
                await SendFileAsync(context, address);
            }
            else if (address.Page.Length == 0 || SweepPage.Exists(address.Page))
            {
                await SendPageAsync(context, address);
            }
            else
            {
                await context.RefuseAsync(
                    Status404NotFound,
                    "there is no such page; the dashboard's own address ends in /"
                );
            }
        }
        catch (Exception failure) when (!context.Response.HasStarted)
        {
            context.Response.ContentLength = null;
            await context.RefuseAsync(
                failure is InputException ? Status400BadRequest : Status503ServiceUnavailable,
                Fault.Describe(failure)
            );
        }
    }

    private static string NoSuchSweep(Overview overview, string? name)
    {
        var hint = Spelling.Hint(name ?? "", overview.Sweeps.Select(sweep => sweep.Status.Name));
        return $"there is no sweep named '{name}'; {hint}";
    }

    private async Task SendPageAsync(HttpContext context, PageAddress address)
    {
        var (overview, fault) = await _overviews.GetAsync();
        var alert = Tags.Sentence(fault ?? "");
        if (overview is null)
        {
            await SendAsync(
                Status503ServiceUnavailable,
                "Waiting",
                Markup.Element("h1", "Waiting for the database"),
                isLoading: true
            );
            return;
        }

        alert += fault is null ? "" : $" This page shows what was read at {overview.ReadAt:HH:mm:ss} UTC.";
        if (address.Page.Length == 0)
        {
            await SendAsync(Status200OK, "Sweeps", HomePage.Html(overview));
        }
        else if (overview.Find(address["name"]) is { } sweep)
        {
            var cached = await ViewAsync(address, sweep, canRead: fault is null);
            alert = fault is null ? Tags.Sentence(cached.Fault ?? "") : alert;
            var html = SweepPage.Html(sweep, address, cached, context.Request.Headers[ShownViewHeader]);
            var status = cached.View is { IsRefusal: true } ? Status400BadRequest : Status200OK;
            await SendAsync(status, SweepPage.Title(address), html, isLoading: cached.View is null);
        }
        else
        {
            var html =
                Markup.Element("h1", "No such sweep")
                + Markup.Paragraph(Tags.Sentence(NoSuchSweep(overview, address["name"])));
            await SendAsync(Status404NotFound, "No such sweep", html);
        }

        Task SendAsync(int status, string title, string content, bool isLoading = false) =>
            context.SendHtmlAsync(status, Frame.Live(title, $"{_database.Address}", alert, content, isLoading));
    }

    private async Task SendFileAsync(HttpContext context, PageAddress address)
    {
        var (overview, fault) = await _overviews.GetAsync();
        if (overview is null || fault is not null)
        {
            await context.RefuseAsync(Status503ServiceUnavailable, fault ?? "the database is away");
        }
        else if (overview.Find(address["name"]) is not { } sweep)
        {
            await context.RefuseAsync(Status404NotFound, NoSuchSweep(overview, address["name"]));
        }
        else if (Downloads.Has(address.Page))
        {
            await _downloads.SendAsync(context, address, sweep.Status.Name);
        }
        else
        {
            await SendFigureAsync(context, address.With("figure", null), sweep, address["figure"]!);
        }
    }

    // From the page's own view, so it is the figure that the reader sees. That of an ended sweep is the final one.
    private async Task SendFigureAsync(HttpContext context, PageAddress page, SweepState sweep, string figure)
    {
        var cached = await ViewAsync(page, sweep, canRead: true);
        while (cached.Fault is null && (cached.View is null || (cached.Age is not null && !sweep.IsUnderWay)))
        {
            await Task.Delay(PauseForFigure, context.RequestAborted);
            cached = await ViewAsync(page, sweep, canRead: true);
        }

        if (cached.View is null)
        {
            await context.RefuseAsync(Status503ServiceUnavailable, cached.Fault!);
        }
        else if (cached.View.Figures.TryGetValue(figure, out var svg))
        {
            context.NameFile($"{page["instance"] ?? sweep.Status.Name}-{figure}", "svg");
            await context.SendAsync(Status200OK, "image/svg+xml", svg);
        }
        else
        {
            await context.RefuseAsync(Status404NotFound, $"that page has no figure '{figure}'");
        }
    }

    private Task<CachedView> ViewAsync(PageAddress address, SweepState sweep, bool canRead)
    {
        // With the ids, so that a sweep never shows the results of a deleted one of its name.
        return _views.GetAsync($"{sweep.GridId} {sweep.Status.Id} {address}", sweep, canRead ? ReadAsync : null);

        Task<View> ReadAsync() =>
            _database.ReadSweepAsync(
                sweep.Status.Name,
                snapshot => SweepPage.ReadViewAsync(snapshot, address, _database.Address),
                CancellationToken.None
            );
    }
}
