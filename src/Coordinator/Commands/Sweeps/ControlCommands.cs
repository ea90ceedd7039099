using System.CommandLine;
using CstGrid.Analysis.Progress;
using CstGrid.Analysis.Tables;
using CstGrid.Coordinator.Cli;
using CstGrid.Coordinator.Running;
using CstGrid.Core;
using CstGrid.Core.Catalog;
using CstGrid.Core.Parameters;
using CstGrid.Planning.Plans;
using CstGrid.Storage.Control;
using CstGrid.Storage.Tunings;

namespace CstGrid.Coordinator.Commands.Sweeps;

/// <summary>The commands that change a stored sweep.</summary>
internal static class ControlCommands
{
    private static readonly Argument<string> Name = new("name") { Description = "The sweep's name" };
    private static readonly Option<bool> Wait = new("--wait")
    {
        Description = "With a broker, wait and print the outcome; without one, the command always does",
    };
    private static readonly Option<bool> Yes = new("--yes", "-y") { Description = "Do not ask" };

    private static readonly Option<string> TimeLimit = new("--time-limit")
    {
        HelpName = "duration",
        Description = "For each instance, such as 30s or 10m",
        DefaultValueFactory = _ => "60s",
    };

    public static Command Cancel()
    {
        var command = new Command("cancel", "Stop a sweep's running and waiting runs. Finished runs stay.") { Name };
        SetSweepAction(command, (_, sweep) => CancelAsync(sweep));
        return command;
    }

    public static Command Resume(Func<SolverCatalog> solvers)
    {
        var command = new Command("resume", "Carry on with a cancelled or interrupted sweep.")
        {
            Name,
            SweepCommandOptions.Workers,
            Wait,
        };
        SetSweepAction(command, (parsed, sweep) =>
            RelaunchAsync(parsed, sweep, solvers, ReopenCancelledRunsAsync, SweepEndings.SummaryAsync)
        );
        return command;
    }

    public static Command Retry(Func<SolverCatalog> solvers)
    {
        var command = new Command("retry", "Run a sweep's failed runs again.")
        {
            Name,
            SweepCommandOptions.Workers,
            Wait,
        };
        SetSweepAction(command, (parsed, sweep) =>
            RelaunchAsync(parsed, sweep, solvers, ReopenFailedRunsAsync, SweepEndings.SummaryAsync)
        );
        return command;
    }

    public static Command Prove(Func<SolverCatalog> solvers)
    {
        var command = new Command("prove", "Try to prove the optima of a stored sweep's instances.")
        {
            Name,
            TimeLimit,
            SweepCommandOptions.Workers,
            Wait,
        };
        SetSweepAction(command, (parsed, sweep) => ProveAsync(parsed, sweep, solvers));
        return command;
    }

    public static Command Delete()
    {
        var command = new Command("delete", "Delete a sweep and its results, after asking.") { Name, Yes };
        SetSweepAction(command, DeleteAsync);
        return command;
    }

    /// <summary>Makes the command open the database, find the named sweep, and act on it.</summary>
    private static void SetSweepAction(Command command, Func<ParseResult, SweepControl, Task<int>> act)
    {
        command.SetAction(RunAsync);

        async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
        {
            using var database = await ConnectionOptions.OpenAsync(parsed, cancellation);
            var name = parsed.GetRequiredValue(Name);
            var sweepId = await database.ReadAsync(session => session.SweepIdAsync(name), cancellation);
            return await act(parsed, new SweepControl(database, sweepId, cancellation));
        }
    }

    private static async Task<int> CancelAsync(SweepControl sweep)
    {
        var before = await sweep.StatusAsync();
        await sweep.CancelAsync();
        var status = await sweep.StatusAsync();
        if (status.HasUnfinishedRace)
        {
            Terminal.Notice($"{status.Name}: cancelled the race; `cstgrid tune` with its file takes it up again");
        }
        else if (status.Cancelled == 0 && before.PendingAttempts == 0)
        {
            Terminal.Notice($"{status.Name}: nothing was left to cancel");
        }
        else if (status.Cancelled == 0)
        {
            Terminal.Notice($"{status.Name}: cancelled {Readable.Count(before.PendingAttempts, "proof attempt")}");
        }
        else
        {
            var runs = Readable.Count(status.Cancelled, "run");
            Terminal.Notice($"{status.Name}: cancelled {runs}; `cstgrid resume` takes them up again");
        }

        return ExitCode.Done;
    }

    /// <param name="reopen">Makes work pending, and says how much.</param>
    private static async Task<int> RelaunchAsync(
        ParseResult parsed,
        SweepControl sweep,
        Func<SolverCatalog> solvers,
        Func<SweepControl, Task<string>> reopen,
        SweepEnding ending
    )
    {
        var name = parsed.GetRequiredValue(Name);
        var placement = SweepCommandOptions.PlacementOf(parsed);
        var wait = placement.Broker is null || parsed.GetValue(Wait);

        var launcher = await SweepLauncher.ConnectAsync(sweep.Database, placement, solvers, sweep.Cancellation);
        var reopened = await reopen(sweep);
        Terminal.Notice($"{name}: {reopened}");
        return await launcher.LaunchAsync(sweep.Id, name, wait, ending);
    }

    private static Task<int> ProveAsync(ParseResult parsed, SweepControl sweep, Func<SolverCatalog> solvers)
    {
        var effort = new ProofEffort(Budget.TimeLimit.Parse(parsed.GetRequiredValue(TimeLimit)), IsTimed: true);
        return RelaunchAsync(parsed, sweep, solvers, _ => QueueAttemptsAsync(sweep, effort), SweepEndings.OptimaAsync);
    }

    private static async Task<string> QueueAttemptsAsync(SweepControl sweep, ProofEffort effort)
    {
        var count = await sweep.ProveAsync(effort);
        if (count == 0)
        {
            return "every instance is proven, or has an attempt of at least that time already";
        }

        return OptimaReport.DescribeAttempts(count, effort);
    }

    private static async Task<string> ReopenCancelledRunsAsync(SweepControl sweep)
    {
        await sweep.ResumeAsync();
        var status = await sweep.StatusAsync();
        return $"{Readable.Count(status.Pending, "run")} to go";
    }

    private static async Task<string> ReopenFailedRunsAsync(SweepControl sweep)
    {
        var count = await sweep.RetryAsync();
        return $"retrying {Readable.Count(count, "failed run")}";
    }

    private static async Task<int> DeleteAsync(ParseResult parsed, SweepControl sweep)
    {
        var status = await sweep.StatusAsync();
        var isConfirmed = parsed.GetValue(Yes) || await ConfirmDeletionAsync(status, sweep.Cancellation);
        if (!isConfirmed)
        {
            Terminal.Notice("nothing was deleted");
            return ExitCode.Failed;
        }

        var heldOut = await sweep.Database.ReadAsync(
            session => HeldOutSweep.FindAsync(session, sweep.Id),
            sweep.Cancellation
        );
        await sweep.DeleteAsync();
        Terminal.Notice($"{status.Name}: deleted");
        if (heldOut is not null)
        {
            Terminal.Notice($"{heldOut.Name}: stays, with the tuning's test runs; `cstgrid delete` removes it too");
        }

        return ExitCode.Done;
    }

    private static async Task<bool> ConfirmDeletionAsync(SweepStatus status, CancellationToken cancellation)
    {
        var runs = Readable.Count(status.Done + status.Failed, "stored run");
        var answer = await Terminal.ConfirmAsync($"Delete sweep '{status.Name}' and its {runs}?", cancellation);
        if (answer is null)
        {
            throw new InputException("there is nobody to ask, so nothing was deleted; add --yes");
        }

        return answer.Value;
    }
}
