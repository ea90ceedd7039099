using System.CommandLine;
using CstGrid.Coordinator.Cli;
using CstGrid.Coordinator.Running;
using CstGrid.Core.Catalog;
using CstGrid.Planning.Plans;
using CstGrid.Planning.SweepFiles;
using CstGrid.Storage.Connecting;
using CstGrid.Storage.Database;
using CstGrid.Storage.Submission;
using CstGrid.Storage.Tasks;

namespace CstGrid.Coordinator.Commands.Sweeps;

/// <summary><c>submit</c>, and <c>run</c>, which also waits.</summary>
internal static class SubmitCommands
{
    private static readonly Argument<string> SweepPath = new("sweep") { Description = "A sweep file" };
    private static readonly Option<bool> DryRun = new("--dry-run")
    {
        Description = "Check the file and say what would be queued, storing nothing",
    };
    private static readonly Option<string?> Priority = new Option<string?>("--priority")
    {
        Description = "Workers take tasks of higher priority first [default: normal]",
    }.AcceptOnlyFromAmong("low", "normal", "high");

    public static Command Run(SolverCatalog solvers)
    {
        var command = new Command(
            "run",
            "Submit a sweep, wait for it, and print its summary. Run it again to carry on."
        )
        {
            SweepPath,
            GridOptions.Workers,
            Priority,
        };
        command.SetAction((parsed, cancellation) => SubmitAsync(parsed, solvers, wait: true, cancellation));
        return command;
    }

    public static Command Submit(SolverCatalog solvers)
    {
        var command = new Command("submit", "Queue the runs of a sweep that are not stored yet, and return.")
        {
            SweepPath,
            Priority,
            DryRun,
        };
        command.SetAction(
            (parsed, cancellation) =>
                parsed.GetValue(DryRun)
                    ? PreviewAsync(parsed, solvers, cancellation)
                    : SubmitAsync(parsed, solvers, wait: false, cancellation)
        );
        return command;
    }

    private static async Task<int> SubmitAsync(
        ParseResult parsed,
        SolverCatalog solvers,
        bool wait,
        CancellationToken cancellation
    )
    {
        var venue = GridOptions.VenueOf(parsed);
        var plan = Load(parsed, solvers, cancellation);
        var priority = parsed.GetValue(Priority) is { } name
            ? Enum.Parse<SweepPriority>(name, ignoreCase: true)
            : (SweepPriority?)null;
        using var database = await GridDatabase.OpenAsync(
            ConnectionOptions.DatabaseOf(parsed),
            DatabaseUse.Create,
            RetryBudget.Brief,
            cancellation
        );
        var launcher = await SweepLauncher.ConnectAsync(database, venue, solvers, cancellation);
        var (sweepId, changes) = await SweepSubmission.StoreAsync(database, plan, priority, cancellation);
        Terminal.Notice(ChangeReport.Describe(changes));
        return await launcher.LaunchAsync(sweepId, plan.Name, wait);
    }

    private static async Task<int> PreviewAsync(
        ParseResult parsed,
        SolverCatalog solvers,
        CancellationToken cancellation
    )
    {
        var plan = Load(parsed, solvers, cancellation);
        var isNewFile = ConnectionOptions.DatabaseOf(parsed) is SqliteAddress file && !Path.Exists(file.FullPath);
        using var database = isNewFile ? null : await ConnectionOptions.OpenAsync(parsed, cancellation);
        var changes = database is null
            ? SweepChanges.ForNewSweep(plan)
            : await SweepSubmission.PreviewAsync(database, plan, cancellation);
        Console.WriteLine(ChangeReport.Preview(changes));
        return ExitCode.Done;
    }

    private static SweepPlan Load(ParseResult parsed, SolverCatalog solvers, CancellationToken cancellation) =>
        SweepFile.Load(parsed.GetRequiredValue(SweepPath), solvers, Terminal.Notice, cancellation);
}
