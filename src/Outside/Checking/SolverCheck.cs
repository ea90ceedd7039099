using CstGrid.Core;
using CstGrid.Core.Catalog;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;
using CstGrid.Outside.Manifests;
using CstGrid.Outside.Running;
using CstGrid.Outside.Wire;

namespace CstGrid.Outside.Checking;

/// <summary>Tries a user's program on a few small graphs, and says what is wrong with it.</summary>
public sealed class SolverCheck
{
    private const string DefaultTimeLimit = "1s";
    private const int MostKeptTrees = 10_000;
    private const string FlushAdvice =
        "Flush after each tree: print(..., flush=True) in Python, std::endl in C++, fflush(stdout) in C.";

    private readonly OutsideSolver _solver;
    private readonly ParameterSet _parameters;

    private SolverCheck(OutsideSolver solver, IEnumerable<(string Name, string Text)> settings)
    {
        _solver = solver;
        var timeLimit = CommonParameters.TimeLimit;
        if (!settings.Any(setting => timeLimit.IsCalled(setting.Name)))
        {
            settings = settings.Append((timeLimit.Name, DefaultTimeLimit));
        }

        _parameters = SolverSetting.Parse(solver, settings).Parameters;
    }

    public string Title =>
        $"{_solver.Name}, revision {_solver.Revision}, for the {_solver.Problem.Name()} problem, with {_parameters}";

    /// <summary>One check for each problem that has an outside solver of this name.</summary>
    /// <exception cref="InputException">There is none, or a setting is wrong.</exception>
    public static IReadOnlyList<SolverCheck> Of(
        SolverCatalog solvers,
        string name,
        IReadOnlyList<(string Name, string Text)> settings
    )
    {
        var outside = solvers.All.OfType<OutsideSolver>().ToArray();
        var named = outside.Where(solver => solver.Name.Equals(name, StringComparison.OrdinalIgnoreCase)).ToArray();
        if (named.Length == 0)
        {
            var names = outside.Select(solver => solver.Name);
            var hint = outside.Length > 0 ? Spelling.Hint(name, names) : "name a folder of manifests with --solvers";
            throw new InputException($"there is no outside solver '{name}'; {hint}");
        }

        return [.. named.Select(solver => new SolverCheck(solver, settings))];
    }

    /// <summary>Reports each finding as soon as it is made.</summary>
    public void Run(Action<CheckFinding> report, CancellationToken cancellation)
    {
        foreach (var name in UnlistedFiles())
        {
            report(Warning($"The command names {name}, but files does not, so editing it makes no new revision."));
        }

        var hasWorked = false;
        foreach (var (name, instance) in CheckGraphs.Small(_solver.Problem))
        {
            hasWorked |= TryGraph(name, instance, report, cancellation) is not null;
            if (!hasWorked)
            {
                // The rest would only repeat the complaint.
                return;
            }
        }

        var larger = CheckGraphs.Larger(_solver.Problem);
        if (TryGraph(larger.Name, larger.Instance, report, cancellation) is not { } first)
        {
            return;
        }

        report(OnOutput(first));
        OnEnding(first.Ending, report);
        var again = Try(larger.Name, larger.Instance, seed: 1, report, cancellation);
        var other = Try(larger.Name, larger.Instance, seed: 2, report, cancellation);
        if (again is not null && other is not null)
        {
            report(OnSeeds(first, again, other, ParametersOn(larger.Instance)));
        }
    }

    private static CheckFinding Ok(string text) => new(CheckLevel.Ok, text);

    private static CheckFinding Warning(string text) => new(CheckLevel.Warning, text);

    private static CheckFinding Problem(string text) => new(CheckLevel.Problem, text);

    private static CheckFinding OnOutput(TrialRun run)
    {
        if (run.HasTreesWrittenTogether)
        {
            // Elsewhere a pipe may join writes that follow each other closely.
            return new CheckFinding(
                OperatingSystem.IsLinux() ? CheckLevel.Problem : CheckLevel.Warning,
                "Its output is buffered: trees arrive only at exit or in blocks, so their times are wrong, "
                    + $"and those in the buffer are lost when it is stopped. {FlushAdvice}"
            );
        }

        if (run.IsSilentUntilExit)
        {
            return Warning(
                "Its first tree arrives only at exit, so the time to any target will be that of the whole run. "
                    + $"Print each better tree when it is found. {FlushAdvice}"
            );
        }

        return Ok("No tree was held back in a buffer.");
    }

    private static void OnEnding(RunEnding ending, Action<CheckFinding> report)
    {
        if (ending.Reason == StopReason.Idle)
        {
            report(Warning("It sits idle instead of exiting, so each run will last over twice its time limit."));
        }

        if (ending.IgnoredTermination)
        {
            report(Warning("It goes on after SIGTERM, so each run takes 2 s more than its time limit."));
        }
    }

    private static CheckFinding OnSeeds(TrialRun first, TrialRun again, TrialRun other, ParameterSet parameters)
    {
        var timeLimit = (double)parameters.ValueOf(CommonParameters.TimeLimit)!.Value;
        var shared = first.SharedTrees(again);
        var isTimed = first.UsedItsTime(timeLimit) || again.UsedItsTime(timeLimit);
        var counts = new[] { first.Trees.Count, again.Trees.Count };
        if (shared < (isTimed ? counts.Min() : counts.Max()))
        {
            var difference = $"Seed 1 does not repeat: tree number {shared + 1} differed between two runs.";

            // Its only tree, or its later ones, may rightly depend on how far it got in its time.
            return isTimed && (shared > 0 || counts.Max() == 1)
                ? Warning($"{difference} If the search goes by the clock, its runs cannot be replayed exactly.")
                : Problem($"{difference} Draw every random number from --seed, and walk no hash table in its order.");
        }

        if (first.SharedTrees(other) == Math.Min(first.Trees.Count, other.Trees.Count))
        {
            return Warning("Seeds 1 and 2 give the same trees. If it ignores --seed, run it with one seed only.");
        }

        return Ok("The same seed gives the same trees, and another seed gives others.");
    }

    private ParameterSet ParametersOn(Instance instance) =>
        _parameters.On(instance.Graph.VertexCount, instance.Graph.EdgeCount);

    private IEnumerable<string> UnlistedFiles()
    {
        var manifest = _solver.Manifest;
        return ManifestReader.FilesNamedIn(manifest.Command, manifest.Folder).Where(name => !IsListed(name));

        bool IsListed(string name) =>
            manifest.Files.Any(listed =>
                listed == "." || $"{name}/".StartsWith($"{listed}/", StringComparison.Ordinal)
            );
    }

    private TrialRun? TryGraph(string name, Instance instance, Action<CheckFinding> report, CancellationToken stop)
    {
        var run = Try(name, instance, seed: 1, report, stop);
        if (run is not null)
        {
            var trees = run.Trees.Count == 1 ? "1 valid tree" : $"{run.Trees.Count} valid trees";
            report(Ok($"On {name}: {trees}, objective {run.BestObjective}, in {run.Ending.CpuSeconds:0.000} s."));
        }

        return run;
    }

    /// <returns>Null, with a problem reported, when the run failed.</returns>
    private TrialRun? Try(
        string name,
        Instance instance,
        long seed,
        Action<CheckFinding> report,
        CancellationToken stop
    )
    {
        List<CheckedTree> trees = [];
        var run = new ProgramRun(_solver.Manifest, instance, ParametersOn(instance), seed)
        {
            OnTree = Keep,
            Cancellation = stop,
            KeepsWritesApart = true,
        };
        try
        {
            var ending = _solver.Execute(run);
            stop.ThrowIfCancellationRequested();
            return new TrialRun(trees, ending with { IgnoredTermination = ending.IgnoredTermination && !IsFull() });
        }
        catch (Exception failure) when (failure is RunFailedException or SolverChangedException)
        {
            report(Problem($"On {name}, with seed {seed}: {failure.Message}"));
            return null;
        }

        bool IsFull() => trees.Count == MostKeptTrees;

        bool Keep(CheckedTree tree)
        {
            trees.Add(tree);
            return !IsFull();
        }
    }
}
