using System.CommandLine;
using System.Text;
using CstGrid.Coordinator.Commands.Analysis;
using CstGrid.Coordinator.Commands.Local;
using CstGrid.Coordinator.Commands.Sweeps;
using CstGrid.Core;
using CstGrid.Core.Catalog;
using CstGrid.Execution.Hosting;

namespace CstGrid.Coordinator.Cli;

/// <summary>Parses the command line, runs one command, and turns whatever goes wrong into a message and an exit code.</summary>
public static class CoordinatorApp
{
    public static async Task<int> RunAsync(string[] args, SolverCatalog solvers)
    {
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        var root = new RootCommand(
            "Solves central and min-max regret spanning tree problems, alone or as sweeps over many machines."
        );
        foreach (
            var command in GridCommands
                .All(solvers)
                .Concat(AnalysisCommands.All(solvers))
                .Concat(LocalCommands.All(solvers))
        )
        {
            root.Subcommands.Add(command);
        }

        // Without response files, a name that starts with @ is just a name.
        var parsed = root.Parse(
            args.Length == 0 ? ["--help"] : args,
            new ParserConfiguration { ResponseFileTokenReplacer = null }
        );
        if (parsed.Errors.Count > 0)
        {
            Terminal.Error(
                $"{string.Join("\n", parsed.Errors.Select(error => error.Message))}\nAdd --help to see the usage."
            );
            return ExitCode.BadInput;
        }

        using var signals = new StopSignals();
        try
        {
            var invocation = new InvocationConfiguration
            {
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            };
            return await parsed.InvokeAsync(invocation, signals.Token);
        }
        catch (Exception) when (signals.Token.IsCancellationRequested)
        {
            return ExitCode.Interrupted;
        }
        catch (Exception failure)
        {
            Terminal.Error(
                Environment.GetEnvironmentVariable("CSTGRID_DEBUG") is null ? failure.Message : failure.ToString()
            );
            return failure is InputException ? ExitCode.BadInput : ExitCode.Failed;
        }
    }
}
