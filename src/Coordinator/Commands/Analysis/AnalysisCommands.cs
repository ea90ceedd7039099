using System.CommandLine;
using CstGrid.Core.Solving;

namespace CstGrid.Coordinator.Commands.Analysis;

internal static class AnalysisCommands
{
    public static IEnumerable<Command> All(SolverCatalog solvers) => [];
}
