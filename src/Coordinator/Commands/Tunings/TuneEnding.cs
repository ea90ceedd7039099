using System.Text.Json.Nodes;
using CstGrid.Analysis.Comparisons;
using CstGrid.Analysis.Judging;
using CstGrid.Analysis.Races;
using CstGrid.Analysis.Summaries;
using CstGrid.Analysis.Tables;
using CstGrid.Coordinator.Cli;
using CstGrid.Coordinator.Commands.Analysis;
using CstGrid.Coordinator.Commands.Local;
using CstGrid.Core;
using CstGrid.Core.Catalog;
using CstGrid.Planning.Plans;
using CstGrid.Planning.Spaces;
using CstGrid.Storage.Database;
using CstGrid.Storage.Results;
using CstGrid.Storage.Tunings;
using CstGrid.Tuning.Racing;
using CstGrid.Tuning.Running;

namespace CstGrid.Coordinator.Commands.Tunings;

/// <summary>Prints the outcome of a race that has a winner.</summary>
internal sealed class TuneEnding(TuningPlan plan, Tuner tuner, SolverCatalog solvers, bool isJson)
{
    private const int MostFinalists = 8;

    private Standings Finish => tuner.Record.Finish!;

    /// <param name="test">The sweep on the test instances, if there are any.</param>
    /// <returns>The command's exit code.</returns>
    public async Task<int> PrintAsync(GridDatabase database, SweepPlan? test, CancellationToken cancellation)
    {
        var (race, warnings) = await SweepSnapshot.ReadAsync(database, plan.Name, ReadRaceAsync, cancellation);
        var verdict = test is null
            ? null
            : await SweepSnapshot.ReadAsync(
                database,
                test.Name,
                snapshot => ReadTestAsync(snapshot, test),
                cancellation
            );
        if (tuner.IsExhausted)
        {
            Terminal.Notice("the race ended within its budget, with nothing left to try");
        }

        foreach (var warning in warnings.Concat(verdict?.Warnings ?? []))
        {
            Terminal.Warning(warning);
        }

        if (isJson)
        {
            PrintJson(verdict);
        }
        else
        {
            PrintText(race, verdict);
        }

        return ExitCode.Done;
    }

    private static JsonNode? ToJson(Table? table)
    {
        if (table is null)
        {
            return new JsonArray();
        }

        using var buffer = new MemoryStream();
        JsonExport.Write(table, buffer);
        return JsonNode.Parse(buffer.ToArray());
    }

    private static async Task<DisplayTable> SumUpAsync(Selection selection)
    {
        var summary = await Summary.BriefBySettingAsync(selection);
        return summary.ToDisplay(summary.Overview);
    }

    private async Task<(RaceResult Race, string[] Warnings)> ReadRaceAsync(SweepSnapshot snapshot)
    {
        var selection = Selection.Of(snapshot, solvers, conditions: []);
        return (await RaceResult.OfAsync(selection), [.. selection.WarningsOnInstances]);
    }

    private async Task<TestVerdict> ReadTestAsync(SweepSnapshot snapshot, SweepPlan test)
    {
        var selection = TestSweep.Select(snapshot, test, solvers);
        var whyNone =
            test.Settings.Count == 1
                ? "The winner is the defaults, so there is nothing to compare it with."
                : "The winner and the defaults have no test run in common.";

        // It comes first, since a refusal in the middle of the runs ends PostgreSQL's transaction.
        var summary = await SumUpAsync(selection);
        Comparison? comparison = null;
        try
        {
            comparison = await Comparison.IfPossibleAsync(selection, Tuner.MetricOf(plan));
        }
        catch (InputException refusal)
        {
            // The winner is still worth printing.
            whyNone = $"There is no comparison: {refusal.Message.Split('\n')[0]}.";
        }

        var table = comparison?.ToDisplay() ?? summary;
        return new TestVerdict(test.Name, comparison, table, comparison?.Finding() ?? whyNone, [.. selection.Warnings]);
    }

    private void PrintText(RaceResult race, TestVerdict? test)
    {
        using var printer = Printer.ToStandardOutput();
        printer.Say(race.Finding);
        printer.Show(race.Finalists(MostFinalists));
        printer.Say(race.Notes(MostFinalists));
        if (test is null)
        {
            printer.Say(RaceResult.Optimism);
        }
        else
        {
            printer.Say($"On the test instances, which the race never saw (sweep {test.Sweep}):");
            printer.Show(test.Table);
            printer.Say(test.Finding);
        }

        printer.Quote($"# The winner, for a sweep file\n{SweepSnippet.Of(tuner.SettingOf(Finish.Order[0]))}");
        printer.Commit();
    }

    private void PrintJson(TestVerdict? test)
    {
        if (test is null)
        {
            Terminal.Notice(RaceResult.Optimism);
        }

        var record = tuner.Record;
        var runs = record.CountRuns();
        var json = new JsonObject
        {
            ["sweep"] = plan.Name,
            ["metric"] = record.Metric,
            ["runs"] = record.Admitted,
            ["sets"] = runs.Count(count => count > 0),
            ["best"] = Describe(Finish.Order[0]),
            ["runners_up"] = new JsonArray([.. Finish.Alive.Skip(1).Select(Describe)]),
            ["failed"] = new JsonArray([.. Finish.Failed.Select(Describe)]),
            ["test"] = test is null ? null : DescribeTest(test),
        };
        JsonOutput.WriteIndented(path: null, json);

        JsonObject Describe(int set) =>
            new()
            {
                ["solver"] = tuner.SettingOf(set).Solver.Name,
                ["parameters"] = JsonNode.Parse(record.Sets[set].Parameters),
                ["runs"] = runs[set],
            };

        static JsonObject DescribeTest(TestVerdict test) =>
            new()
            {
                ["sweep"] = test.Sweep,
                ["finding"] = test.Finding,
                ["ranking"] = ToJson(test.Comparison?.ToTable()),
            };
    }

    /// <param name="Comparison">Null when there is nothing to compare the winner with.</param>
    /// <param name="Table">The comparison's, or else a summary.</param>
    private sealed record TestVerdict(
        string Sweep,
        Comparison? Comparison,
        DisplayTable Table,
        string Finding,
        string[] Warnings
    );
}
