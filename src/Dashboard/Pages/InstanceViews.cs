using CstGrid.Analysis.Browsing;
using CstGrid.Analysis.Reports;
using CstGrid.Core;
using CstGrid.Dashboard.Reading;
using CstGrid.Formats;
using CstGrid.Storage.Results;

namespace CstGrid.Dashboard.Pages;

/// <summary>The list of a sweep's instances, and the best tree of one.</summary>
internal static class InstanceViews
{
    private const string PictureName = "tree";

    public static View List(SweepSnapshot snapshot, PageAddress address)
    {
        var listing = InstanceListing.Of(Filters.Select(snapshot, address), address.Number<int>("page") ?? 1);
        var pager = Tags.Pager(address, listing.Page, InstanceListing.PageSize, listing.Total);
        return new View($"<div id=\"listing\">{listing.Table.ToHtml(Link)}{pager}</div>");

        string? Link(int row, int column) =>
            row >= 0 && column == 0
                ? address.To("instance").With("instance", listing.Table.Rows[row][0]).ToString()
                : null;
    }

    public static async Task<View> OneAsync(SweepSnapshot snapshot, PageAddress address)
    {
        var tree = await Filters.BestTreeAsync(snapshot, address);
        var instance = address["instance"];
        var filters = address.To("runs").Query.Where(pair => !IsOnInstance(pair));
        var runs = new PageAddress("runs", [.. filters, ("where", $"instance={instance}"), ("sort", "objective")]);
        var html =
            Markup.Paragraph(tree.Description, "finding")
            + Tags.Downloads("Download the tree", address.To("tree").With("instance", instance), GraphWriter.Names)
            + $"<p>{Tags.Link("The runs on this instance", runs)}</p>\n";
        try
        {
            var svg = tree.Picture();
            var download = Tags.FigureDownload(PictureName, address);
            html += $"<figure id=\"picture\">{svg}<figcaption>{download}</figcaption></figure>";
            return new View(Markup.Section("Tree", html))
            {
                Figures = new Dictionary<string, string> { [PictureName] = svg },
            };
        }
        catch (InputException tooLarge)
        {
            return new View(Markup.Section("Tree", html + Markup.Paragraph($"{tooLarge.Message}.", "note")));
        }
    }

    private static bool IsOnInstance((string Key, string Value) pair) =>
        pair.Key == "where" && pair.Value.StartsWith("instance=", StringComparison.Ordinal);
}
