using System.CommandLine;
using CstGrid.Coordinator.Cli;
using CstGrid.Coordinator.Running;
using CstGrid.Core.Catalog;
using CstGrid.Planning.Plans;
using CstGrid.Planning.SweepFiles;
using CstGrid.Storage.Connecting;
using CstGrid.Storage.Database;
using CstGrid.Storage.Submission;

namespace CstGrid.Coordinator.Commands.Sweeps;

/// <summary><c>submit</c>, and <c>run</c>, which also waits.</summary>
internal static class SubmitCommands
{
    private static readonly Argument<string> SweepPath = new("sweep") { Description = "A sweep file" };
    private static readonly Option<bool> IsDryRun = new("--dry-run")
    {
        Description = "Check the file and say what would be queued, storing nothing",
    };

    public static Command Run(Func<SolverCatalog> solvers)
    {
        const string Description = "Submit a sweep, wait for it, and print its summary. Run it again to carry on.";
        var command = new Command("run", Description)
        {
            SweepPath,
            SweepCommandOptions.Workers,
            SweepCommandOptions.Priority,
        };
        command.SetAction((parsed, cancellation) => SubmitAsync(parsed, solvers, wait: true, cancellation));
        return command;
    }

    public static Command Submit(Func<SolverCatalog> solvers)
    {
        const string Description = "Queue the runs of a sweep that are not stored yet, and return.";
        var command = new Command("submit", Description) { SweepPath, SweepCommandOptions.Priority, IsDryRun };
        command.SetAction((parsed, cancellation) => SubmitOrPreviewAsync(parsed, solvers, cancellation));
        return command;
    }

    private static async Task<int> SubmitOrPreviewAsync(
        ParseResult parsed,
        Func<SolverCatalog> solvers,
        CancellationToken cancellation
    )
    {
        if (!parsed.GetValue(IsDryRun))
        {
            return await SubmitAsync(parsed, solvers, wait: false, cancellation);
        }

        var plan = LoadPlan(parsed, solvers, cancellation);
        var changes = await DryRun.FindChangesAsync(plan, ConnectionOptions.DatabaseOf(parsed), cancellation);
        Console.WriteLine(ChangeReport.Preview(changes));
        return ExitCode.Done;
    }

    private static async Task<int> SubmitAsync(
        ParseResult parsed,
        Func<SolverCatalog> solvers,
        bool wait,
        CancellationToken cancellation
    )
    {
        var placement = SweepCommandOptions.PlacementOf(parsed);
        var plan = LoadPlan(parsed, solvers, cancellation);
        var priority = SweepCommandOptions.PriorityOf(parsed);
        var address = ConnectionOptions.DatabaseOf(parsed);

        using var database = await GridDatabase.OpenAsync(address, DatabaseUse.Create, RetryBudget.Brief, cancellation);
        var launcher = await SweepLauncher.ConnectAsync(database, placement, solvers, cancellation);
        var (sweepId, changes) = await SweepSubmission.StoreAsync(database, plan, priority, cancellation);
        Terminal.Notice(ChangeReport.Describe(changes));
        return await launcher.LaunchAsync(
            sweepId,
            plan.Name,
            wait,
            SweepEndings.SummaryAsync,
            new MadeSubmission(changes, priority)
        );
    }

    private static SweepPlan LoadPlan(
        ParseResult parsed,
        Func<SolverCatalog> solvers,
        CancellationToken cancellation
    ) => SweepFile.Load(parsed.GetRequiredValue(SweepPath), solvers(), Terminal.Notice, cancellation);
}
