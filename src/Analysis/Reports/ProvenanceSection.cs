using CstGrid.Analysis.Judging;
using CstGrid.Analysis.Tables;
using CstGrid.Storage;
using CstGrid.Storage.Results;

namespace CstGrid.Analysis.Reports;

/// <summary>The part of a report that says where its runs came from: the machines and the sweep file.</summary>
internal static class ProvenanceSection
{
    private const int MostSweepFileLetters = 100_000;

    private static readonly DisplayColumn[] MachineColumns =
    [
        DisplayColumn.Text("host"),
        DisplayColumn.Text("CPU"),
        DisplayColumn.Text("runtime"),
        DisplayColumn.Text("CstGrid"),
        DisplayColumn.Numeric("workers"),
        DisplayColumn.Numeric("runs done"),
    ];

    public static string Html(JudgedSweep judged, int mostRows) =>
        Machines(judged, mostRows).ToHtml()
        + string.Concat(
            judged.Sweep.Parts.Select(part => SweepFile(part, isOneOfSeveral: judged.Sweep.Union is not null))
        )
        + Markup.Paragraph($"This report was written by CstGrid {ProgramVersion.Text}.", "note");

    private static DisplayTable Machines(JudgedSweep judged, int mostRows)
    {
        // Workers that differ only in name count as one machine.
        var machines = judged.Census.Workers.GroupBy(
            use => judged.Sweep.Workers[use.Id] with { Name = "" },
            use => use.Runs
        );
        List<string[]> rows = [];
        foreach (var runsByWorker in machines.OrderByDescending(runs => runs.Sum()).Take(mostRows))
        {
            var machine = runsByWorker.Key;
            var workers = $"{runsByWorker.Count()}";
            var runs = $"{runsByWorker.Sum():#,0}";
            rows.Add([machine.Host, machine.Cpu, machine.Runtime, machine.ProgramVersion, workers, runs]);
        }

        return new DisplayTable(MachineColumns, rows);
    }

    private static string SweepFile(SweepOutline sweep, bool isOneOfSeveral)
    {
        var revisions = sweep.Revisions;
        if (revisions.Count == 0)
        {
            return "";
        }

        var last = revisions[^1];
        var subject = isOneOfSeveral ? $"The file of sweep {sweep.Name}" : "The sweep file";
        var introduction =
            $"{subject}, as submitted on {last.SubmittedAt:yyyy-MM-dd HH:mm} UTC "
            + $"with CstGrid {last.ProgramVersion}";
        if (revisions.Count > 1)
        {
            introduction += $" (the last of {revisions.Count} revisions; the table sweep_revisions has them all)";
        }

        var text = last.Text.Length > MostSweepFileLetters ? $"{last.Text[..MostSweepFileLetters]}\n…" : last.Text;
        return Markup.Paragraph($"{introduction}:") + Markup.Preformatted(text);
    }
}
