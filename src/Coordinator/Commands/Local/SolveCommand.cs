using System.CommandLine;
using CstGrid.Analysis.Pictures;
using CstGrid.Analysis.SingleRuns;
using CstGrid.Coordinator.Cli;
using CstGrid.Core;
using CstGrid.Core.Catalog;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;
using CstGrid.Exact;
using CstGrid.Execution.Hosting;
using CstGrid.Formats;

namespace CstGrid.Coordinator.Commands.Local;

internal sealed class SolveCommand : Command
{
    private readonly Func<SolverCatalog> _solvers;
    private readonly GraphArguments _graph = new();
    private readonly ProblemOption _problem = new("The default is central.");
    private readonly Option<string> _solver = new("--solver")
    {
        Description = "The default is rebuild; for regret, memetic, or tabu with --set. 'cstgrid solvers' lists them.",
        HelpName = "name",
    };
    private readonly SeedOption _seed = new();
    private readonly SetOption _set = new("solver");
    private readonly Option<string> _timeLimit = new("--time-limit")
    {
        Description = "Stop the solver after this long, such as 500ms, 5s or 2m.",
        HelpName = "duration",
    };
    private readonly Option<string> _prove = new("--prove")
    {
        Description =
            "Then try to prove the optimum: auto (about 2 s), none, or a duration. "
            + "The default is auto, or none with --solver.",
        HelpName = "effort",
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
    private readonly PictureOption _picture = new();

    public SolveCommand(Func<SolverCatalog> solvers)
        : base("solve", "Find a good spanning tree of one graph.")
    {
        _solvers = solvers;
        Option[] options =
        [
            _problem,
            _solver,
            _seed,
            _set,
            _timeLimit,
            _prove,
            _fullBudget,
            _json,
            _output,
            _format,
            _trace,
            _picture,
        ];
        foreach (var option in options)
        {
            Add(option);
        }

        _graph.AddTo(this);
        SetAction(RunAsync);
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var problem = _problem.Read(parsed);
        var seed = _seed.Read(parsed);
        var asJson = parsed.GetValue(_json);
        var stopAtBound = !parsed.GetValue(_fullBudget);
        var treePath = parsed.GetValue(_output);
        var tracePath = parsed.GetValue(_trace);
        var picturePath = _picture.Read(parsed);
        var setting = ReadSetting(parsed, problem);
        var attempt = ReadAttempt(parsed, problem);
        var treeFormat = _format.Read(parsed, treePath) ?? GraphWriter.Names[0];
        CheckDestinations(asJson, ("--output", treePath), ("--trace", tracePath), ("--picture", picturePath));

        // Opened before the search, so that a wrong path wastes no time.
        using var treeFile = treePath is null ? null : OutputFile.Open(treePath, _graph.PathIn(parsed));
        using var trace = tracePath is null ? null : new TraceFile(tracePath, _graph.PathIn(parsed));
        using var picture = picturePath is null ? null : OutputFile.Open(picturePath, _graph.PathIn(parsed));

        var graph = await _graph.ReadAsync(parsed, problem, cancellation);
        if (picture is not null)
        {
            TreePicture.CheckSize(graph.Name, graph.Instance.Graph.VertexCount, graph.Instance.Graph.EdgeCount);
        }

        var onIteration = trace?.Start(graph.Instance);
        var options = new RunOptions { Trace = onIteration, Cancellation = cancellation };
        var answer = Answer.Find(graph.Instance, setting, seed, options, stopAtBound, _solvers(), attempt);

        // Printed first, so that a full disk cannot take the result with it.
        if (asJson)
        {
            OutputFile.Write(path: null, output => AnswerJson.Write(output.Stream, graph.Name, answer));
        }
        else if (TakesStandardOutput(treePath) || TakesStandardOutput(tracePath) || TakesStandardOutput(picturePath))
        {
            AnswerText.WriteSummary(Console.Error, graph.Name, answer);
        }
        else
        {
            PrintText(graph.Name, answer, withTree: treeFile is null);
        }

        if (treeFile is not null)
        {
            SaveTree(treeFile, answer, treeFormat);
        }

        trace?.Finish($"{setting.Solver.Name} on {graph.Name}, seed {seed}");
        var isFinished = picture is null || await SavePictureAsync(picture, graph, answer, cancellation);
        if (answer.Interrupted || !isFinished)
        {
            return ExitCode.Interrupted;
        }

        var lacksWantedTree = (treeFile ?? picture) is not null && answer.Tree is null;
        return lacksWantedTree ? ExitCode.Failed : ExitCode.Done;
    }

    private static bool TakesStandardOutput(string? path) => path is not null && OutputFile.IsStandardOutput(path);

    private static void CheckDestinations(bool asJson, params (string Flag, string? Path)[] outputs)
    {
        if (outputs.Count(output => TakesStandardOutput(output.Path)) + (asJson ? 1 : 0) > 1)
        {
            throw new InputException(
                "only one of --json, --output, --trace and --picture can write to standard output"
            );
        }

        OutputFile.CheckApart(outputs);
    }

    private static void PrintText(string graphName, Answer answer, bool withTree)
    {
        using var output = OutputFile.Open(path: null);
        AnswerText.Write(output.Text, graphName, answer, withTree, shorten: !Console.IsOutputRedirected);
        output.Commit();
    }

    private static void SaveTree(OutputFile file, Answer answer, string format)
    {
        if (answer.Tree is null)
        {
            Terminal.Error("the solver found no tree, so --output was not written");
            return;
        }

        GraphWriter.Write(file.Text, answer.Instance, answer.Tree, format);
        file.Commit();
    }

    /// <returns>False if the drawing was interrupted.</returns>
    private static async Task<bool> SavePictureAsync(
        OutputFile file,
        ChosenGraph graph,
        Answer answer,
        CancellationToken cancellation
    )
    {
        if (answer.Tree is not { } tree)
        {
            Terminal.Error("the solver found no tree, so --picture was not written");
            return true;
        }

        // The Ctrl-C that ended the search asked for the best tree so far. It takes another to give up its picture.
        using var nextSignal = answer.Interrupted ? new StopSignals() : null;
        return await PictureOption.TrySaveAsync(file, Draw, nextSignal?.Token ?? cancellation);

        string Draw() => TreePicture.Svg(graph.Name, answer.Instance, tree, graph.Loaded.Coordinates);
    }

    private SolverSetting ReadSetting(ParseResult parsed, Problem problem) =>
        SolverChoice.Parse(
            _solvers(),
            problem,
            parsed.GetValue(_solver),
            _set.Read(parsed),
            parsed.GetValue(_timeLimit)
        );

    private AttemptChoice? ReadAttempt(ParseResult parsed, Problem problem) =>
        SolverChoice.ParseAttempt(
            ProofAttempt.For(problem),
            parsed.GetValue(_prove),
            parsed.GetValue(_timeLimit),
            namesSolver: parsed.GetValue(_solver) is not null,
            StudiesRun(parsed)
        );

    // The attempt heeds none of these, so its tree would hide what they did.
    private bool StudiesRun(ParseResult parsed) =>
        _set.Read(parsed).Any()
        || parsed.GetValue(_seed) is not null
        || parsed.GetValue(_fullBudget)
        || parsed.GetValue(_trace) is not null;
}
