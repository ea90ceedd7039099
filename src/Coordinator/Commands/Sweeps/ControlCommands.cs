using System.CommandLine;
using CstGrid.Analysis.Tables;
using CstGrid.Coordinator.Cli;
using CstGrid.Coordinator.Running;
using CstGrid.Core;
using CstGrid.Core.Catalog;
using CstGrid.Storage.Control;

namespace CstGrid.Coordinator.Commands.Sweeps;

/// <summary>The commands that change a stored sweep.</summary>
internal static class ControlCommands
{
    private static readonly Option<bool> Wait = new("--wait")
    {
        Description = "With a broker, wait and print the summary; without one, the command always does",
    };
    private static readonly Option<bool> Yes = new("--yes", "-y") { Description = "Do not ask" };

    public static Command Cancel() =>
        OnSweep(
            new Command("cancel", "Stop a sweep's running and waiting runs. Finished runs stay."),
            async (_, sweep) =>
            {
                await sweep.CancelAsync();
                var status = await sweep.StatusAsync();
                Terminal.Notice(
                    status.Cancelled == 0
                        ? $"{status.Name}: nothing was left to cancel"
                        : $"{status.Name}: cancelled {Readable.Count(status.Cancelled, "run")}; `cstgrid resume` takes them up again"
                );
                return ExitCode.Done;
            }
        );

    public static Command Resume(SolverCatalog solvers) =>
        Relaunching(new Command("resume", "Carry on with a cancelled or interrupted sweep."), solvers, async sweep =>
        {
            await sweep.ResumeAsync();
            return $"{Readable.Count((await sweep.StatusAsync()).Pending, "run")} to go";
        });

    public static Command Retry(SolverCatalog solvers) =>
        Relaunching(new Command("retry", "Run a sweep's failed runs again."), solvers, async sweep =>
            $"retrying {Readable.Count(await sweep.RetryAsync(), "failed run")}"
        );

    public static Command Delete() =>
        OnSweep(new Command("delete", "Delete a sweep and its results, after asking.") { Yes }, async (parsed, sweep) =>
        {
            var status = await sweep.StatusAsync();
            if (
                !parsed.GetValue(Yes)
                && !await ConfirmAsync(
                    $"Delete sweep '{status.Name}' and its {Readable.Count(status.Done + status.Failed, "stored run")}?",
                    sweep.Cancellation
                )
            )
            {
                Terminal.Notice("nothing was deleted");
                return ExitCode.Failed;
            }

            await sweep.DeleteAsync();
            Terminal.Notice($"{status.Name}: deleted");
            return ExitCode.Done;
        });

    private static Command Relaunching(Command command, SolverCatalog solvers, Func<SweepControl, Task<string>> reopen)
    {
        command.Options.Add(GridOptions.Workers);
        command.Options.Add(Wait);
        return OnSweep(command, async (parsed, sweep) =>
        {
            var (venue, name) = (GridOptions.VenueOf(parsed), parsed.GetRequiredValue(GridOptions.Name));
            var launcher = await SweepLauncher.ConnectAsync(sweep.Database, venue, solvers, sweep.Cancellation);
            Terminal.Notice($"{name}: {await reopen(sweep)}");
            return await launcher.LaunchAsync(sweep.Id, name, wait: venue.Broker is null || parsed.GetValue(Wait));
        });
    }

    private static Command OnSweep(Command command, Func<ParseResult, SweepControl, Task<int>> act)
    {
        command.Arguments.Add(GridOptions.Name);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                using var database = await ConnectionOptions.OpenAsync(parsed, cancellation);
                var id = await database.ReadAsync(
                    session => session.SweepIdAsync(parsed.GetRequiredValue(GridOptions.Name)),
                    cancellation
                );
                return await act(parsed, new SweepControl(database, id, cancellation));
            }
        );
        return command;
    }

    private static async Task<bool> ConfirmAsync(string question, CancellationToken cancellation)
    {
        Console.Error.Write($"{Terminal.Printable(question)} [y/N] ");
        var answer = await Task.Run(Console.ReadLine, cancellation).WaitAsync(cancellation);
        if (Console.IsInputRedirected)
        {
            Console.Error.WriteLine();
        }

        return answer is null
            ? throw new InputException("there is nobody to ask, so nothing was deleted; add --yes")
            : answer.Trim().ToLowerInvariant() is "y" or "yes";
    }
}
