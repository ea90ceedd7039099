using CstGrid.Analysis.Judging;
using CstGrid.Analysis.Tables;

namespace CstGrid.Analysis.Browsing;

/// <summary>One page of a sweep's instances, with their sizes and what is known of their optima.</summary>
/// <param name="Table">Its first column has their names.</param>
/// <param name="Page">Counted from 1.</param>
public sealed record InstanceListing(DisplayTable Table, int Page, int Total)
{
    public const int PageSize = 100;

    /// <param name="page">Beyond the last page gives the last.</param>
    public static InstanceListing Of(Selection selection, int page)
    {
        var all = selection.Sweep.Instances;
        var earlierPages = Math.Clamp(page - 1, 0, Math.Max(0, all.Count - 1) / PageSize);
        var instances = all.Skip(earlierPages * PageSize).Take(PageSize).ToArray();
        var optima = OptimaTable.Of(selection.Sweep with { Instances = instances });
        DisplayColumn[] columns =
        [
            optima.Columns[0],
            DisplayColumn.Numeric("vertices"),
            DisplayColumn.Numeric("edges"),
            .. optima.Columns.Skip(1),
        ];
        var rows = optima.Rows.Zip(instances, string[] (cells, instance) =>
            [cells[0], $"{instance.Vertices:#,0}", $"{instance.Edges:#,0}", .. cells[1..]]
        );
        return new InstanceListing(new DisplayTable(columns, [.. rows]), earlierPages + 1, all.Count);
    }
}
