using System.CommandLine;
using CstGrid.Core.Solving;

namespace CstGrid.Coordinator.Commands.Local;

internal static class LocalCommands
{
    public static IEnumerable<Command> All(SolverCatalog solvers) => [];
}
