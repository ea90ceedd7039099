using System.CommandLine;
using CstGrid.Core.Catalog;

namespace CstGrid.Coordinator.Commands.Analysis;

internal static class AnalysisCommands
{
    public static IEnumerable<Command> All(SolverCatalog solvers) =>
        [
            ResultsCommand.Create(solvers),
            SummaryCommand.Create(solvers),
            CompareCommand.Create(solvers),
            ReportCommand.Create(solvers),
            SqlCommand.Create(),
            ReplayCommand.Create(solvers),
            TreeCommand.Create(solvers),
        ];
}
