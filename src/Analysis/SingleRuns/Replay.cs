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
public sealed record Replay(
    StoredRun Stored,
    StoredInstance Instance,
    Instance Content,
    SolverSetting Setting,
    StoredWorker Worker
)
{
    public string Title => $"{Instance.Name}, {Setting}, seed {Stored.Seed}";

    /// <summary>False when the clock ended the run at a point that its solver cannot find again.</summary>
    public bool IsExact => Setting.Solver.IsRepeatable || Setting.Parameters.ValueOf(Budget.TimeLimit) is null;

    /// <exception cref="InputException">The selection and the seed do not single out one run.</exception>
    public static async Task<Replay> FindAsync(Selection selection, long? seed, SolverCatalog solvers)
    {
        var sweep = selection.Sweep;
        var run = selection.Snapshot.Runs(withImprovements: true, seed).Take(2).ToArray() switch
        {
            [var only] => only,
            [] => throw new InputException(
                $"{selection.Title} has no stored run{(seed is null ? "" : $" with seed {seed}")}"
            ),
            var several => throw new InputException(
                $"several runs of {selection.Title} match; choose one by adding, for example, {string.Join(' ', Narrowings(selection, seed, several[0]))}"
            ),
        };
        var (instance, setting) = (sweep.Instances[run.Instance], sweep.Settings[run.Setting]);
        return new Replay(
            run,
            instance,
            await selection.Snapshot.ContentAsync(instance),
            SolverSetting.FromJson(solvers.Find(sweep.Problem, setting.Solver), setting.Json),
            sweep.Workers[run.WorkerId]
        );
    }

    public RunResult Run(Action<long, long>? trace, CancellationToken cancellation)
    {
        // A run that ended by a rule of its own must end there again unaided, which checks more.
        var wasTimed = Setting.Parameters.ValueOf(Budget.TimeLimit) is not null;
        var options = new RunOptions
        {
            StopAt = Instance.StopAt,
            ReplayIterations = wasTimed && IsExact ? Stored.Iterations : null,
            Trace = trace,
            Cancellation = cancellation,
        };
        var result = SolverRunner.Run(Content, Setting, Stored.Seed, options);
        cancellation.ThrowIfCancellationRequested();
        return result;
    }

    public bool Matches(RunResult result) =>
        Stored.Error is null
        && result.Objective == Stored.Objective
        && (
            !IsExact
            || (
                result.Iterations == Stored.Iterations
                && Path(result.Improvements).SequenceEqual(Path(Stored.Improvements))
            )
        );

    public DisplayTable Beside(RunResult result) =>
        new(
            [
                new("", false),
                new("objective", true),
                new("iterations", true),
                new("iterations\nto best", true),
                new("improvements", true),
                new("run time", true),
            ],
            [
                Row("stored", Stored.Objective, Stored.Iterations, Stored.Improvements, Stored.Seconds),
                Row("replayed", result.Objective, result.Iterations, result.Improvements, result.Seconds),
            ]
        );

    public string Verdict(RunResult result) =>
        Matches(result)
            ? (
                IsExact
                    ? "The replay matches the stored run, improvement by improvement."
                    : "The replay reached the stored objective."
            )
        : Stored.Error is { } error
            ? $"The replay DIFFERS: it finished, but the stored run failed ({error}). cstgrid retry runs failed runs again."
        : IsExact
            ? $"The replay DIFFERS from the stored run, which CstGrid {Worker.ProgramVersion} made on {Worker.Host}."
        : $"The replay DIFFERS, as it may: under a time limit, the result of {Setting.Solver.Name} depends on the machine's speed.";

    private static IEnumerable<(long, long)> Path(IEnumerable<Improvement> improvements) =>
        improvements.Select(step => (step.Iteration, step.Objective));

    private static IEnumerable<string> Narrowings(Selection selection, long? seed, StoredRun example)
    {
        var dimensions = selection.Dimensions;
        string?[] flags =
        [
            dimensions.Instance.Levels.Count > 1
                ? $"--instance '{selection.Sweep.Instances[example.Instance].Name}'"
                : null,
            dimensions.Solver.Levels.Count > 1 ? $"--solver {selection.Sweep.Settings[example.Setting].Solver}" : null,
            .. dimensions
                .VaryingFor(selection.Sweep.Settings[example.Setting].Solver)
                .Select(parameter => $"--where {parameter.Title}={parameter.Show(parameter.Values[example.Setting])}"),
            seed is null ? $"--seed {example.Seed}" : null,
        ];
        return flags.OfType<string>();
    }

    private string[] Row(
        string name,
        long? objective,
        long? iterations,
        IReadOnlyList<Improvement> improvements,
        double? seconds
    ) =>
        [
            name,
            objective is { } units ? Readable.Exact(Instance.ExactValueOf(units)) : Readable.Missing,
            Readable.Exact((object?)iterations ?? Readable.Missing),
            improvements is [.., var best] ? Readable.Exact(best.Iteration) : Readable.Missing,
            Readable.Exact(improvements.Count),
            Readable.Duration(seconds ?? double.NaN),
        ];
}
