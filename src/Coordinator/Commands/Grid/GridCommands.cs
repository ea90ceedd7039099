using System.CommandLine;
using CstGrid.Core.Solving;

namespace CstGrid.Coordinator.Commands.Grid;

internal static class GridCommands
{
    public static IEnumerable<Command> All(SolverCatalog solvers) => [];
}
