using System.CommandLine;
using CstGrid.Coordinator.Cli;
using CstGrid.Storage.Control;
using CstGrid.Storage.Transfer;
using CstGrid.Storage.Tunings;

namespace CstGrid.Coordinator.Commands.Sharing;

internal static class RenameCommand
{
    private static readonly Argument<string> OldName = new("old") { Description = "The sweep's name" };
    private static readonly Argument<string> NewName = new("new") { Description = "A name that no sweep has" };

    public static Command Create()
    {
        var command = new Command("rename", "Give a sweep another name. It keeps its results.") { OldName, NewName };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var oldName = parsed.GetRequiredValue(OldName);
        var newName = parsed.GetRequiredValue(NewName);
        using var database = await ConnectionOptions.OpenAsync(parsed, cancellation);
        var sweepId = await database.ReadAsync(session => session.SweepIdAsync(oldName), cancellation);
        var heldOut = await new SweepControl(database, sweepId, cancellation).RenameAsync(newName);
        Terminal.Notice($"{oldName}: renamed to {newName}; to add runs to it, give its sweep file that name too");
        if (heldOut is not null)
        {
            Terminal.Notice($"{heldOut.Name}: renamed to {HeldOutSweep.NameOf(newName)}, as the tuning's test");
        }

        return ExitCode.Done;
    }
}
