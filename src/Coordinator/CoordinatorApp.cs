using System.CommandLine;
using System.Reflection;
using System.Text;
using CstGrid.Coordinator.Cli;
using CstGrid.Coordinator.Commands.Analysis;
using CstGrid.Coordinator.Commands.Local;
using CstGrid.Coordinator.Commands.Sharing;
using CstGrid.Coordinator.Commands.Sweeps;
using CstGrid.Coordinator.Commands.Tunings;
using CstGrid.Coordinator.Running;
using CstGrid.Core;
using CstGrid.Core.Catalog;
using CstGrid.Execution.Hosting;

namespace CstGrid.Coordinator;

/// <summary>The <c>cstgrid</c> program, for a given catalog of solvers.</summary>
public static class CoordinatorApp
{
    /// <summary>Runs one command, and turns whatever goes wrong into a message and an exit code.</summary>
    public static async Task<int> RunAsync(string[] args, SolverCatalog solvers)
    {
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        using var source = new SolverSource(solvers, ProgressDisplay.Warn);
        var parsed = Parse(args, solvers, source);
        if (parsed.Errors.Count > 0)
        {
            var errors = string.Join('\n', parsed.Errors.Select(error => error.Message));
            Terminal.Error($"{errors}\nAdd --help to see the usage.");
            return ExitCode.BadInput;
        }

        // Failures and signals are handled here, not by the library.
        var invocation = new InvocationConfiguration
        {
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = null,
        };
        using var signals = new StopSignals();
        try
        {
            source.ReadFlag(parsed);
            return await parsed.InvokeAsync(invocation, signals.Token);
        }
        catch (Exception) when (signals.Token.IsCancellationRequested)
        {
            return ExitCode.Interrupted;
        }
        catch (Exception failure)
        {
            var showsStack = Environment.GetEnvironmentVariable("CSTGRID_DEBUG") is not null;
            Terminal.Error(showsStack ? failure.ToString() : Describe(failure));
            return failure is InputException ? ExitCode.BadInput : ExitCode.Failed;
        }
    }

    private static string Describe(Exception failure)
    {
        var root = failure.GetBaseException();
        if (root is OutOfMemoryException)
        {
            return DescribeLackOfMemory();
        }

        // These only say that something beneath them failed, such as the loading of a library.
        var isWrapper = failure is TypeInitializationException or TargetInvocationException;
        return isWrapper ? root.Message : failure.Message;
    }

    private static string DescribeLackOfMemory()
    {
        var megabytes = Math.Ceiling(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 1e6);
        var work = GraphArguments.LastRead ?? "this command";
        return $"the {megabytes:N0} MB of memory at hand are too little for {work}";
    }

    private static ParseResult Parse(string[] args, SolverCatalog builtIn, SolverSource source)
    {
        var root = new RootCommand(
            "Solves central and min-max regret spanning tree problems, alone or as sweeps over many machines."
        );
        root.Options.Add(source.Option);
        Command[] commands =
        [
            .. SweepCommands.All(source.Current),
            TuneCommand.Create(source.Current),
            .. AnalysisCommands.All(builtIn, source.Current),
            .. SharingCommands.All(),
            .. LocalCommands.All(source.Current),
        ];
        foreach (var command in commands)
        {
            root.Subcommands.Add(command);
        }

        // Without response files, a name that starts with @ is just a name.
        var configuration = new ParserConfiguration { ResponseFileTokenReplacer = null };
        return root.Parse(args.Length == 0 ? ["--help"] : args, configuration);
    }
}
