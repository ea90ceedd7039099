using System.CommandLine;
using CstGrid.Coordinator.Cli;
using CstGrid.Coordinator.Commands.Sweeps;
using CstGrid.Coordinator.Running;
using CstGrid.Core.Catalog;
using CstGrid.Planning.SweepFiles;
using CstGrid.Storage.Connecting;
using CstGrid.Storage.Database;
using CstGrid.Storage.Submission;
using CstGrid.Tuning.Running;

namespace CstGrid.Coordinator.Commands.Tunings;

internal static class TuneCommand
{
    private static readonly Argument<string> SweepPath = new("sweep") { Description = "A sweep file with 'tune'" };

    public static Command Create(Func<SolverCatalog> solvers)
    {
        const string Description = "Find good parameters by racing, within a budget. Run it again to carry on.";
        var command = new Command("tune", Description)
        {
            SweepPath,
            SweepCommandOptions.Workers,
            SweepCommandOptions.Priority,
            SweepCommandOptions.Json,
        };
        command.SetAction((parsed, cancellation) => RunAsync(parsed, solvers, cancellation));
        return command.WithConnectionOptions();
    }

    private static async Task<int> RunAsync(
        ParseResult parsed,
        Func<SolverCatalog> solvers,
        CancellationToken cancellation
    )
    {
        var placement = SweepCommandOptions.PlacementOf(parsed);
        var priority = SweepCommandOptions.PriorityOf(parsed);
        var catalog = solvers();
        var plan = SweepFile.LoadTuning(parsed.GetRequiredValue(SweepPath), catalog, Terminal.Notice, cancellation);
        var address = ConnectionOptions.DatabaseOf(parsed);

        using var opened = await GridDatabase.OpenAsync(address, DatabaseUse.Create, RetryBudget.Brief, cancellation);
        var launcher = await SweepLauncher.ConnectAsync(opened, placement, solvers, cancellation);
        await TestSweep.CheckNameIsFreeAsync(opened, plan, cancellation);
        var driver = await RaceDriver.OpenAsync(opened, plan, priority, cancellation);
        if (!await launcher.RaceAsync(driver))
        {
            return ExitCode.Interrupted;
        }

        var database = opened.WithEndlessRetries();
        var status = await StatusReport.ReadAsync(database, driver.SweepId, cancellation);
        SweepEndings.WarnOfTrouble(status);
        if (driver.Tuner.Record.Finish is not { Leader: { } leader })
        {
            // The warnings have already told of a race that was cancelled.
            if (driver.Tuner.Record.Finish is not null)
            {
                Terminal.Notice(NoWinner(driver));
            }

            return ExitCode.Failed;
        }

        var ending = new TuneEnding(plan, driver.Tuner, catalog, parsed.GetValue(SweepCommandOptions.Json));
        if (plan.TestInstances.Count == 0)
        {
            return await ending.PrintAsync(database, test: null, cancellation);
        }

        var test = TestSweep.Plan(plan, driver.Tuner.SettingOf(leader));
        Terminal.Notice($"testing the winner and the defaults in the sweep {test.Name}, outside the budget");
        var (testId, changes) = await SweepSubmission.StoreAsync(database, test, priority, cancellation);
        return await launcher.LaunchAsync(
            testId,
            test.Name,
            wait: true,
            EndAsync,
            new MadeSubmission(changes, priority)
        );

        async Task<int> EndAsync(GridDatabase source, StatusReport report, CancellationToken stop)
        {
            SweepEndings.WarnOfTrouble(report);
            var code = await ending.PrintAsync(source, test, stop);
            return report.Sweeps.Single().Cancelled > 0 ? ExitCode.Failed : code;
        }
    }

    private static string NoWinner(RaceDriver driver) =>
        driver.Tuner.Record.Admitted == 0
            ? "there is no winner: the budget has no room for a single run; raise it, or give a shorter time-limit"
            : "there is no winner: every set failed, or gave no tree";
}
