using CstGrid.Analysis.Progress;
using CstGrid.Analysis.Tables;
using CstGrid.Dashboard.Reading;
using CstGrid.Storage.Workers;
using static CstGrid.Analysis.Reports.Markup;

namespace CstGrid.Dashboard.Pages;

/// <summary>All sweeps, and the workers.</summary>
internal static class HomePage
{
    public static string Html(Overview overview)
    {
        // What is going on now comes before the workers, and the history after them.
        var newestFirst = overview.Sweeps.Reverse().ToLookup(sweep => sweep.IsUnderWay);
        var underWay = Cards(newestFirst[true]);
        if (underWay.Length == 0)
        {
            var words = overview.Sweeps.Count == 0 ? "No sweep is stored." : "No sweep is under way.";
            underWay = Paragraph(words, "note");
        }

        return $"""
            <h1>Sweeps</h1>
            {Section("Now", underWay)}
            {Section("Workers", Workers(overview))}
            {Section("Ended", Cards(newestFirst[false]))}
            """;
    }

    private static string Cards(IEnumerable<SweepState> sweeps) => string.Concat(sweeps.Select(Card));

    private static string Card(SweepState sweep)
    {
        var link = Tags.Link(sweep.Status.Name, PageAddress.OfSweep(sweep.Status.Name));
        return ProgressCard.Html(sweep, $"<h3>{link}</h3>", showsWarnings: sweep.IsUnderWay);
    }

    private static string Workers(Overview overview)
    {
        var workers = overview.Workers;
        if (workers.Count == 0)
        {
            return Paragraph("No worker is running.", "note");
        }

        const int AfterSweep = WorkerTable.SweepColumn + 1;
        var table = WorkerTable.Of(workers);
        DisplayColumn[] columns =
        [
            .. table.Columns.Take(AfterSweep),
            DisplayColumn.Text("run"),
            .. table.Columns.Skip(AfterSweep),
        ];
        var rows = table.Rows.Zip(workers, string[] (cells, worker) =>
            [
                .. cells[..AfterSweep],
                Describe(overview.CurrentRuns.GetValueOrDefault(worker.Id)),
                .. cells[AfterSweep..],
            ]
        );
        var counts = workers.CountBy(worker => worker.State).Select(state => $"{state.Value:#,0} {state.Key}");
        return Paragraph(string.Join(", ", counts), "note") + new DisplayTable(columns, [.. rows]).ToHtml(Link);

        string? Link(int row, int column) =>
            row >= 0 && column == WorkerTable.SweepColumn && workers[row].Sweep is { } sweep
                ? PageAddress.OfSweep(sweep).ToString()
                : null;
    }

    private static string Describe(CurrentRun? run) =>
        run switch
        {
            null => Readable.Missing,
            { IsAttempt: true } => $"{run.Instance}, proving its optimum",
            _ => $"{run.Instance}, {run.Solver}, seed {run.Seed}",
        };
}
