using CstGrid.Analysis.Judging;
using CstGrid.Analysis.Tables;
using CstGrid.Storage.Control;
using CstGrid.Storage.Results;

namespace CstGrid.Analysis.Browsing;

/// <summary>One page of a sweep's runs, sorted.</summary>
/// <param name="Runs">One for each row.</param>
/// <param name="Page">Counted from 1.</param>
/// <param name="Total">The runs on all pages.</param>
public sealed record RunListing(DisplayTable Table, IReadOnlyList<RunReference> Runs, int Page, long Total)
{
    public const int PageSize = 50;

    /// <summary>All the runs up to the page are held in memory.</summary>
    public const int MostPages = 2000;

    private static readonly Comparer<(double, long)> LastFirst = Comparer<(double, long)>.Create(
        (one, other) => other.CompareTo(one)
    );

    /// <summary>Runs without the value come last in either direction. Ties keep the order of their seeds.</summary>
    /// <param name="page">Beyond the last page gives the last.</param>
    public static RunListing Of(Selection selection, RunOrder order, bool isDescending, int page, bool onlyFailed)
    {
        var sweep = selection.Sweep;
        var room = Math.Clamp(page, 1, MostPages) * PageSize;
        var first = new PriorityQueue<StoredRun, (double, long)>(LastFirst);
        long total = 0;
        foreach (var run in selection.Snapshot.Runs(withImprovements: false))
        {
            if (onlyFailed && run.Error is null)
            {
                continue;
            }

            var value = ValueOf(run, order, sweep);
            var place = ((isDescending ? -value : value) ?? double.PositiveInfinity, total++);
            if (first.Count < room)
            {
                first.Enqueue(run, place);
            }
            else
            {
                first.EnqueueDequeue(run, place);
            }
        }

        var earlierPages = Math.Max(0, first.Count - 1) / PageSize;
        var sorted = first.UnorderedItems.OrderBy(item => item.Priority).Select(item => item.Element);
        StoredRun[] runs = [.. sorted.Skip(earlierPages * PageSize)];
        var references = Array.ConvertAll(runs, run => new RunReference(
            sweep.Instances[run.Instance].Name,
            sweep.Settings[run.Setting].Id,
            run.Seed
        ));
        return new RunListing(TableOf(runs, selection), references, earlierPages + 1, total);
    }

    private static double? ValueOf(in StoredRun run, RunOrder order, SweepOutline sweep) =>
        order switch
        {
            RunOrder.Instance => run.Instance,
            RunOrder.Setting => run.Setting,
            RunOrder.Seed => run.Seed,
            RunOrder.Objective => sweep.Instances[run.Instance].ValueOf(run.Objective),
            RunOrder.Iterations => run.Iterations,
            RunOrder.TimeToBest => run.SecondsToBest,
            _ => run.Seconds,
        };

    private static DisplayTable TableOf(StoredRun[] runs, Selection selection)
    {
        var rows = Array.ConvertAll(runs, run =>
            RunTable.ReadingCells(
                run,
                selection.Sweep.Instances[run.Instance],
                selection.Dimensions.LabelOn(run.Setting, run.Instance)
            )
        );
        if (Array.TrueForAll(runs, run => run.Error is null))
        {
            return new DisplayTable(RunTable.ReadingColumns, rows);
        }

        var withCauses = rows.Zip(runs, string[] (cells, run) => [.. cells, FailureGroup.Headline(run.Error ?? "")]);
        return new DisplayTable([.. RunTable.ReadingColumns, DisplayColumn.Text("cause")], [.. withCauses]);
    }
}
