using System.CommandLine;
using CstGrid.Coordinator.Cli;
using CstGrid.Core.Catalog;

namespace CstGrid.Coordinator.Commands.Sweeps;

/// <summary>The commands that start, follow and control sweeps.</summary>
internal static class SweepCommands
{
    public static IEnumerable<Command> All(Func<SolverCatalog> solvers)
    {
        Command[] commands =
        [
            SubmitCommands.Run(solvers),
            SubmitCommands.Submit(solvers),
            StatusCommand.Create(),
            ControlCommands.Cancel(),
            ControlCommands.Resume(solvers),
            ControlCommands.Retry(solvers),
            ControlCommands.Prove(solvers),
            ControlCommands.Delete(),
            WorkersCommand.Create(),
        ];
        return commands.Select(command => command.WithConnectionOptions());
    }
}
