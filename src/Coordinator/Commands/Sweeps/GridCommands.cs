using System.CommandLine;
using CstGrid.Coordinator.Cli;
using CstGrid.Core.Catalog;

namespace CstGrid.Coordinator.Commands.Sweeps;

internal static class GridCommands
{
    public static IEnumerable<Command> All(SolverCatalog solvers) =>
        new[]
        {
            SubmitCommands.Run(solvers),
            SubmitCommands.Submit(solvers),
            StatusCommand.Create(),
            ControlCommands.Cancel(),
            ControlCommands.Resume(solvers),
            ControlCommands.Retry(solvers),
            ControlCommands.Delete(),
            WorkersCommand.Create(),
        }.Select(command => command.WithConnectionOptions());
}
