using System.CommandLine;
using CstGrid.Coordinator.Cli;
using CstGrid.Core;
using CstGrid.Core.Catalog;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;
using CstGrid.Formats;

namespace CstGrid.Coordinator.Commands.Local;

internal sealed class SolveCommand : Command
{
    private readonly SolverCatalog _solvers;
    private readonly GraphArguments _graph = new();
    private readonly ProblemOption _problem = new("The default is central.");
    private readonly Option<string> _solver = new("--solver")
    {
        Description = "The default is rebuild, or tabu for regret. 'cstgrid solvers' lists them.",
        HelpName = "name",
    };
    private readonly SeedOption _seed = new();
    private readonly SetOption _set = new("solver");
    private readonly Option<string> _timeLimit = new("--time-limit")
    {
        Description = "Stop the solver after this long, such as 500ms, 5s or 2m.",
        HelpName = "duration",
    };
    private readonly Option<bool> _fullBudget = new("--full-budget")
    {
        Description = "Do not stop on meeting the lower bound.",
    };
    private readonly Option<bool> _json = new("--json") { Description = "Print one JSON object." };
    private readonly Option<string> _output = new("--output")
    {
        Description = "Write the tree to this file, or with - to standard output.",
        HelpName = "file",
    };
    private readonly GraphFormatOption _format = new();
    private readonly Option<string> _trace = new("--trace")
    {
        Description = "Write the objective at each iteration to a .csv or .svg file.",
        HelpName = "file",
    };

    public SolveCommand(SolverCatalog solvers)
        : base("solve", "Find a good spanning tree of one graph.")
    {
        _solvers = solvers;
        Array.ForEach<Option>(
            [_problem, _solver, _seed, _set, _timeLimit, _fullBudget, _json, _output, _format, _trace],
            Add
        );
        _graph.AddTo(this);
        SetAction(RunAsync);
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var (problem, seed, asJson) = (_problem.Read(parsed), _seed.Read(parsed), parsed.GetValue(_json));
        var (treePath, tracePath) = (parsed.GetValue(_output), parsed.GetValue(_trace));
        var (setting, treeFormat) = (
            ReadSetting(parsed, problem),
            _format.Read(parsed, treePath) ?? GraphWriter.Names[0]
        );
        var fileOnStandardOutput = CheckDestinations(treePath, tracePath, asJson);
        using var treeFile = treePath is null ? null : OutputFile.Open(treePath, _graph.PathIn(parsed));
        using var trace = tracePath is null ? null : new TraceFile(tracePath, _graph.PathIn(parsed));

        var graph = await _graph.ReadAsync(parsed, problem, cancellation);
        var options = new RunOptions { Trace = trace?.Start(graph.Instance), Cancellation = cancellation };
        var answer = Answer.Find(graph, setting, seed, options, stopAtBound: !parsed.GetValue(_fullBudget), _solvers);

        // Printed first, so that a full disk cannot take the result with it.
        if (asJson)
        {
            OutputFile.Write(path: null, output => AnswerJson.Write(output.Stream, answer));
        }
        else if (fileOnStandardOutput)
        {
            AnswerText.WriteSummary(Console.Error, answer);
        }
        else
        {
            OutputFile.Write(path: null, output =>
                AnswerText.Write(output.Text, answer, withTree: treeFile is null, shorten: !Console.IsOutputRedirected)
            );
        }

        var saved = treeFile is null || SaveTree(treeFile, answer, treeFormat);
        trace?.Finish($"{setting.Solver.Name} on {graph.Name}, seed {seed}");
        return answer.Interrupted ? ExitCode.Interrupted
            : saved ? ExitCode.Done
            : ExitCode.Failed;
    }

    /// <returns>True when the tree or the trace takes standard output.</returns>
    private static bool CheckDestinations(string? treePath, string? tracePath, bool asJson)
    {
        var onStandardOutput = new[] { treePath, tracePath }.Count(path =>
            path is not null && OutputFile.IsStandardOutput(path)
        );
        if (onStandardOutput + (asJson ? 1 : 0) > 1)
        {
            throw new InputException("only one of --json, --output and --trace can write to standard output");
        }

        return treePath is { Length: > 0 } && tracePath is { Length: > 0 } && OutputFile.AreSame(treePath, tracePath)
            ? throw new InputException("--output and --trace name the same file")
            : onStandardOutput > 0;
    }

    private static bool SaveTree(OutputFile file, Answer answer, string format)
    {
        if (answer.Run.Tree is null)
        {
            Terminal.Error("the solver found no tree, so --output was not written");
            return false;
        }

        GraphWriter.Write(file.Text, answer.Graph.Instance, answer.Run.Tree, format);
        file.Commit();
        return true;
    }

    private SolverSetting ReadSetting(ParseResult parsed, Problem problem)
    {
        var solver = _solvers.Find(
            problem,
            parsed.GetValue(_solver) ?? (problem == Problem.Regret ? "tabu" : "rebuild")
        );
        var settings = _set.Read(parsed);

        // A solver that makes one tree and stops has no time-limit, but a script may well give every solver the same flag.
        if (
            parsed.GetValue(_timeLimit) is { } limit
            && Budget.TimeLimit.Parse(limit) > 0
            && solver.Parameters.Any(parameter => parameter.Name == Budget.TimeLimit.Name)
        )
        {
            settings = settings.Append((Budget.TimeLimit.Name, limit));
        }

        return SolverSetting.Parse(solver, settings);
    }
}
