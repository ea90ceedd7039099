using System.CommandLine;
using CstGrid.Coordinator.Cli;

namespace CstGrid.Coordinator.Commands.Sharing;

/// <summary>The commands that move sweeps between databases and names.</summary>
internal static class SharingCommands
{
    public static IEnumerable<Command> All()
    {
        Command[] commands = [ExportCommand.Create(), ImportCommand.Create(), RenameCommand.Create()];
        return commands.Select(command => command.WithConnectionOptions());
    }
}
