using CstGrid.Analysis.Judging;
using CstGrid.Analysis.Summaries;
using CstGrid.Core.Catalog;
using CstGrid.Core.Problems;
using CstGrid.Storage.Results;

namespace CstGrid.Analysis.Tests.Sweeps;

/// <summary>How a made-up run ended. Each of its iterations takes a millisecond.</summary>
/// <param name="Excess">Above the optimum; null for no tree.</param>
internal sealed record MadeRun(long? Excess, long Iterations = 10, bool Fails = false)
{
    /// <summary>Planned, but not stored yet.</summary>
    public static MadeRun Unfinished { get; } = new(null, Iterations: -1);

    public static MadeRun Failed { get; } = new(null, Fails: true);
}

/// <summary>A sweep in memory, whose runs a test makes up.</summary>
internal sealed class MadeSweep
{
    public const long Optimum = 100;

    private readonly SweepOutline _outline;
    private readonly Dimensions _dimensions;

    /// <param name="instances">Those with one content id are one graph.</param>
    public MadeSweep(IEnumerable<StoredInstance> instances, params IEnumerable<string> solvers)
    {
        var noValues = new Dictionary<string, decimal>();
        StoredSetting[] settings = [.. solvers.Select((solver, id) => new StoredSetting(id, solver, "{}", noValues))];
        var workers = new Dictionary<int, StoredWorker> { [0] = new("worker", "host", "cpu", ".NET", "0") };
        _outline = new SweepOutline(1, "made", Problem.Central, 0, 0, [.. instances], settings, workers, []);
        _dimensions = new Dimensions(_outline, new SolverCatalog([]));
    }

    public long PendingAttempts { get; init; }

    public static StoredInstance Proven(int id) =>
        new(
            id,
            ContentId: id,
            Name: $"g{id}",
            Group: "g",
            Attributes: "{}",
            Vertices: 200,
            Edges: 400,
            Scale: 1,
            LowerBound: Optimum,
            BestKnown: Optimum,
            Optimum,
            IsProven: true,
            DeclaredOptimum: null,
            DeclaredIsWrong: false,
            WorstStop: null
        );

    public static StoredInstance Unproven(int id, long bound) =>
        Proven(id) with
        {
            Optimum = null,
            IsProven = false,
            LowerBound = bound,
        };

    public static IEnumerable<StoredInstance> Graphs(int count, int copies = 1) =>
        Enumerable.Range(0, count * copies).Select(id => Proven(id) with { ContentId = id / copies });

    /// <param name="run">Takes an instance, a setting and a seed from 0. Null stands for a run never planned.</param>
    public JudgedSweep Judge(int seeds, Func<int, int, int, MadeRun> run, string? target = null) =>
        Judge(seeds, run, target, new RunLog(), tally: null);

    /// <summary>A summary by parameter set, made as the table that ends <c>run</c> is.</summary>
    public Summary Tally(int seeds, Func<int, int, int, MadeRun> run)
    {
        var partition = new RunPartition(_outline, [_dimensions.AllParameters]);
        var judged = Judge(seeds, run, target: null, log: null, partition.Add);
        return new Summary(new Grouping(judged, partition), _dimensions.AllParameters);
    }

    private JudgedSweep Judge(
        int seeds,
        Func<int, int, int, MadeRun> run,
        string? target,
        RunLog? log,
        RunAction? tally
    )
    {
        List<StoredRun> stored = [];
        var unfinished = 0;
        for (var seed = 0; seed < seeds; seed++)
        {
            for (var instance = 0; instance < _outline.Instances.Count; instance++)
            {
                for (var setting = 0; setting < _outline.Settings.Count; setting++)
                {
                    var made = run(instance, setting, seed);
                    if (made == MadeRun.Unfinished)
                    {
                        unfinished++;
                    }
                    else if (made is not null)
                    {
                        stored.Add(Stored(instance, setting, seed, made));
                    }
                }
            }
        }

        var outline = _outline with
        {
            StoredRuns = stored.Count,
            PlannedRuns = stored.Count + unfinished,
            PendingAttempts = PendingAttempts,
        };
        int[] graphs = [.. outline.Instances.Select(instance => instance.ContentId)];
        return new JudgedSweep(outline, _dimensions, Target.Parse(target), graphs, stored, log, tally: tally);
    }

    private StoredRun Stored(int instance, int setting, int seed, MadeRun run)
    {
        if (run.Fails)
        {
            return new StoredRun(instance, setting, seed, 0, null, null, null, null, null, "failed", []);
        }

        var objective = _outline.Instances[instance].Reference + run.Excess;
        var iterations = run.Iterations;
        var seconds = iterations / 1000.0;
        return new StoredRun(instance, setting, seed, 0, objective, iterations, seconds, iterations, seconds, null, []);
    }
}
