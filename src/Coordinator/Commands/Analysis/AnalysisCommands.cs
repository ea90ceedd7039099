using System.CommandLine;
using CstGrid.Core.Catalog;

namespace CstGrid.Coordinator.Commands.Analysis;

internal static class AnalysisCommands
{
    /// <param name="solvers">The built-in ones. Analysis needs no manifest, and says the same with or without.</param>
    /// <param name="runnable">Those and the outside ones.</param>
    public static IEnumerable<Command> All(SolverCatalog solvers, Func<SolverCatalog> runnable) =>
        [
            ResultsCommand.Create(solvers),
            SummaryCommand.Create(solvers),
            CompareCommand.Create(solvers),
            ReportCommand.Create(solvers),
            SqlCommand.Create(),
            ReplayCommand.Create(solvers, runnable),
            TreeCommand.Create(solvers),
            ServeCommand.Create(),
        ];
}
