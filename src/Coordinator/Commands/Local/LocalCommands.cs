using System.CommandLine;
using CstGrid.Core.Catalog;

namespace CstGrid.Coordinator.Commands.Local;

/// <summary>The commands that need neither a database nor a broker.</summary>
internal static class LocalCommands
{
    public static IEnumerable<Command> All(Func<SolverCatalog> solvers) =>
        [
            new SolveCommand(solvers),
            new InfoCommand(),
            new GenerateCommand(),
            new SolversCommand(solvers),
            new InitCommand(),
            new SchemaCommand(solvers),
        ];
}
