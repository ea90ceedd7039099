using CstGrid.Analysis.Judging;
using CstGrid.Analysis.Progress;
using CstGrid.Coordinator.Cli;
using CstGrid.Coordinator.Commands.Analysis;
using CstGrid.Coordinator.Running;
using CstGrid.Core;
using CstGrid.Storage.Database;
using CstGrid.Storage.Results;

namespace CstGrid.Coordinator.Commands.Sweeps;

/// <summary>What a command prints, and exits with, after waiting for a sweep.</summary>
internal static class SweepEndings
{
    public static async Task<int> SummaryAsync(
        GridDatabase database,
        StatusReport report,
        CancellationToken cancellation
    )
    {
        var status = report.Sweeps.Single();
        try
        {
            await SummaryCommand.PrintBriefAsync(database, status.Name, cancellation);
        }
        catch (InputException refusal)
        {
            // The runs are stored, so a table that does not fit in memory is no failure of the command.
            Terminal.Warning($"there is no closing table: {refusal.Message.Split('\n')[0]}");
        }

        WarnOfTrouble(report);
        if (status.Cancelled > 0)
        {
            Terminal.Notice($"{status.Name} was cancelled before it finished; `cstgrid resume` carries on with it");
        }

        return status.Done >= status.Total ? ExitCode.Done : ExitCode.Failed;
    }

    public static async Task<int> OptimaAsync(
        GridDatabase database,
        StatusReport report,
        CancellationToken cancellation
    )
    {
        var status = report.Sweeps.Single();
        var optima = report.OptimaOf(status);
        var sweep = await SweepSnapshot.ReadAsync(
            database,
            status.Name,
            snapshot => Task.FromResult(snapshot.Sweep),
            cancellation
        );
        using (var printer = Printer.ToStandardOutput())
        {
            printer.Say($"{status.Name}: {OptimaReport.Counts(status, optima)}");
            printer.Show(OptimaTable.Of(sweep));
            printer.Commit();
        }

        Warn(report);
        return optima.Failed == 0 ? ExitCode.Done : ExitCode.Failed;
    }

    public static void WarnOfTrouble(StatusReport report)
    {
        Warn(report);
        Console.Error.Write(report.DescribeFailures());
    }

    private static void Warn(StatusReport report)
    {
        foreach (var warning in report.Warnings())
        {
            Terminal.Warning(warning);
        }
    }
}
