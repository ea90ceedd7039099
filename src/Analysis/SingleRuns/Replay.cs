using CstGrid.Analysis.Judging;
using CstGrid.Analysis.Tables;
using CstGrid.Core;
using CstGrid.Core.Catalog;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;
using CstGrid.Storage.Results;

namespace CstGrid.Analysis.SingleRuns;

/// <summary>A stored run with all that is needed to repeat it, away from the database.</summary>
public sealed class Replay
{
    private Replay(SweepOutline sweep, StoredRun stored, Instance content, SolverSetting setting)
    {
        Stored = stored;
        StoredInstance = sweep.Instances[stored.Instance];
        Worker = sweep.Workers[stored.WorkerId];
        Content = content;
        WrittenSetting = setting;
        Setting = setting.On(content.Graph);
    }

    public string Title => $"{StoredInstance.Name}, {WrittenSetting}, seed {Stored.Seed}";

    /// <summary>The instance's graph and costs.</summary>
    public Instance Content { get; }

    internal StoredRun Stored { get; }

    internal StoredInstance StoredInstance { get; }

    /// <summary>As the sweep has it.</summary>
    internal SolverSetting WrittenSetting { get; }

    /// <summary>With its scaled values worked out.</summary>
    internal SolverSetting Setting { get; }

    internal StoredWorker Worker { get; }

    /// <summary>False when the clock ended the run at a point that its solver cannot find again.</summary>
    internal bool IsExact => Setting.Solver.IsRepeatable || !WasTimed;

    /// <summary>Whether the stored run used so much of its time limit that a clock may have ended it.</summary>
    internal bool NearedTimeLimit => Stored.Seconds >= (double?)Setting.Parameters.ValueOf(Budget.TimeLimit) / 2;

    private bool WasTimed => Setting.Parameters.ValueOf(Budget.TimeLimit) is not null;

    /// <exception cref="InputException">
    /// The selection and the seed do not single out one run, or its solver is not at hand in the same revision.
    /// </exception>
    public static async Task<Replay> FindAsync(Selection selection, long? seed, SolverCatalog solvers)
    {
        var sweep = selection.Sweep;
        var run = OnlyRun(selection, seed);
        var content = await selection.Snapshot.ContentAsync(sweep.Instances[run.Instance]);
        var stored = sweep.Settings[run.Setting];
        var solver = SolverOf(stored, sweep.Problem, solvers);
        return new Replay(sweep, run, content, SolverSetting.FromJson(solver, stored.Json));
    }

    public RunResult Run(Action<long, long>? trace, CancellationToken cancellation)
    {
        // A run that ended by a rule of its own must end there again unaided, which checks more.
        var options = new RunOptions
        {
            StopAt = Stored.StopAt,
            ReplayIterations = WasTimed && IsExact ? Stored.Iterations : null,
            Trace = trace,
            Cancellation = cancellation,
        };
        var result = SolverRunner.Run(Content, Setting, Stored.Seed, options);
        cancellation.ThrowIfCancellationRequested();
        return result;
    }

    public bool Matches(RunResult result)
    {
        if (Stored.Error is not null || result.Objective != Stored.Objective)
        {
            return false;
        }

        return !IsExact || TookSamePath(result);
    }

    internal bool TookSamePath(RunResult result) =>
        result.Iterations == Stored.Iterations
        && WithoutTimes(result.Improvements).SequenceEqual(WithoutTimes(Stored.Improvements));

    private static ISolver SolverOf(StoredSetting stored, Problem problem, SolverCatalog solvers)
    {
        if (stored.Revision is null)
        {
            return solvers.Find(problem, stored.Solver);
        }

        var needed = $"this run was made by revision {stored.Revision} of the outside solver {stored.Solver}";
        var solver = solvers.For(problem).FirstOrDefault(solver => solver.Name == stored.Solver);
        if (solver?.Revision is null)
        {
            throw new InputException($"{needed}; name its folder with --solvers");
        }

        if (solver.Revision != stored.Revision)
        {
            throw new InputException(
                $"{needed}, but the folder has revision {solver.Revision}; "
                    + "give --solvers a copy of the files as they were"
            );
        }

        return solver;
    }

    private static IEnumerable<(long, long)> WithoutTimes(IEnumerable<Improvement> improvements) =>
        improvements.Select(step => (step.Iteration, step.Objective));

    private static StoredRun OnlyRun(Selection selection, long? seed)
    {
        var runs = selection.Snapshot.Runs(withImprovements: true, seed).Take(2).ToArray();
        if (runs.Length == 0)
        {
            var withSeed = seed is null ? "" : $" with seed {seed}";
            throw new InputException($"{selection.Title} has no stored run{withSeed}");
        }

        if (runs.Length > 1)
        {
            var flags = string.Join(' ', FlagsThatChoose(runs[0], selection, seed));
            throw new InputException(
                $"several runs of {selection.Title} match; choose one by adding, for example, {flags}"
            );
        }

        return runs[0];
    }

    /// <param name="seed">The seed, if it is given already.</param>
    internal static IEnumerable<string> FlagsThatChoose(StoredRun run, Selection selection, long? seed)
    {
        var dimensions = selection.Dimensions;
        if (dimensions.Instance.Levels.Count > 1)
        {
            yield return $"--instance {Escape.ShellWord(selection.Sweep.Instances[run.Instance].Name)}";
        }

        var solver = selection.Sweep.Settings[run.Setting].Solver;
        if (dimensions.Solver.Levels.Count > 1)
        {
            yield return $"--solver {Escape.ShellWord(solver)}";
        }

        foreach (var parameter in dimensions.VaryingFor(solver))
        {
            yield return $"--where {Escape.ShellWord(parameter.Assignment(run.Setting))}";
        }

        if (seed is null)
        {
            yield return $"--seed {run.Seed}";
        }
    }
}
