using CstGrid.Core;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;
using CstGrid.Planning.Plans;
using CstGrid.Storage.Codecs;
using CstGrid.Storage.Database;
using CstGrid.Storage.Model;
using CstGrid.Storage.Tasks;

namespace CstGrid.Storage.Submission;

/// <summary>How a plan differs from what is stored under its name.</summary>
public sealed class SweepChanges
{
    private readonly HashSet<int> _usedParameterSets = [];
    private readonly bool[] _usedSeeds;
    private readonly List<long> _staleTasks = [];
    private readonly List<RunKey> _outdatedRuns = [];

    private SweepChanges(SweepPlan plan, StoredSweep stored, AttemptChanges attempts, Func<int, OptimumFacts> factsAt)
    {
        Plan = plan;
        Stored = stored;
        Cube = new RunCube(plan);
        Estimates = new RunEstimates(plan);
        Attempts = attempts;
        StopValues = new StopValues(plan, stored, attempts, factsAt);
        _usedSeeds = new bool[plan.Seeds.Count];
    }

    public SweepPlan Plan { get; }

    public bool IsNewSweep => Stored.Row is null;

    /// <summary>Among the sweep's submissions; 0 until these changes are stored.</summary>
    public long SubmissionNumber { get; internal set; }

    public AttemptChanges Attempts { get; }

    /// <summary>Finished runs whose stop value no longer holds.</summary>
    /// <remarks>They are deleted, and those that the file still has count as missing.</remarks>
    public IReadOnlyList<RunKey> OutdatedRuns => _outdatedRuns;

    /// <summary>Those of <see cref="OutdatedRuns"/> that have left the file, and so are not run again.</summary>
    public long OutdatedOutsideFile => _outdatedRuns.Count(key => Locate(key) is null);

    internal StoredSweep Stored { get; }

    internal StopValues StopValues { get; }

    internal RunCube Cube { get; }

    internal RunEstimates Estimates { get; }

    /// <summary>Tasks with a run that has left the file or has a new stop value. Their runs count as missing.</summary>
    internal IReadOnlyList<long> StaleTasks => _staleTasks;

    /// <summary>Runs of the plan that have a stored result.</summary>
    public long Finished { get; private set; }

    /// <summary>Runs of the plan that are already in a task.</summary>
    public long Waiting { get; private set; }

    /// <summary>Unfinished runs that have left the file.</summary>
    public long Withdrawn { get; private set; }

    /// <summary>Finished runs that have left the file. Their results stay.</summary>
    public long FinishedOutsideFile { get; private set; }

    /// <summary>Runs of the plan that need a new task.</summary>
    public long Missing { get; private set; }

    /// <summary>A rough estimate of their time on one core.</summary>
    public double MissingSeconds { get; private set; }

    public IEnumerable<long> NewSeeds => Plan.Seeds.Where((_, position) => !_usedSeeds[position]);

    public IEnumerable<string> NewInstances =>
        Plan.Instances.Where((_, position) => Stored.Instances[position] is null).Select(instance => instance.Name);

    public IEnumerable<string> DroppedInstances => Stored.DroppedInstances.Select(instance => instance.Name);

    /// <summary>The outside solvers whose files have changed since the sweep last used them.</summary>
    public IEnumerable<SolverKey> RevisedSolvers
    {
        get
        {
            var used = _usedParameterSets
                .Select(id => Stored.ParameterSets[id])
                .ToLookup(set => set.Solver, set => set.Revision);
            var solvers = Plan.Settings.Select(setting => setting.Solver).Distinct();
            return solvers.Where(IsRevised).Select(SolverKey.Of);

            bool IsRevised(ISolver solver) =>
                used.Contains(solver.Name) && !used[solver.Name].Contains(solver.Revision ?? "");
        }
    }

    public IEnumerable<string> NewSettings =>
        Plan.Settings.Where((_, position) => IsNewSetting(position)).Select(setting => setting.ToString());

    public IEnumerable<string> DroppedSettings =>
        _usedParameterSets
            .Except(Stored.SettingPositions.Keys)
            .Order()
            .Select(id => Stored.ParameterSets[id])
            .Select(set => $"{SolverKey.Of(set.Problem, set.Solver, set.Revision).Name} {set.Parameters}");

    /// <summary>The changes to a database that does not exist yet.</summary>
    public static SweepChanges ForNewSweep(SweepPlan plan)
    {
        var attempts = AttemptChanges.ForEmptyDatabase(plan, new InstanceStore(plan).Hashes);
        var changes = new SweepChanges(plan, StoredSweep.None(plan, parameterSets: []), attempts, _ => default);
        changes.CountMissing();
        return changes;
    }

    internal static async Task<SweepChanges> FindAsync(Session session, SweepPlan plan, IReadOnlyList<string> hashes)
    {
        var stored = await StoredSweep.LoadAsync(session, plan, hashes);
        var facts = await InstanceStore.StoredAsync(session);
        var attempts = await AttemptChanges.FindAsync(session, plan, stored, hashes, facts);
        if (plan.StopAtOptimum)
        {
            // A proof that has just spared an instance its attempt must also reach its stop value.
            facts = await InstanceStore.StoredAsync(session);
        }

        var changes = new SweepChanges(plan, stored, attempts, position => facts[hashes[position]].Optimum);
        if (stored.Row is not null)
        {
            await CheckIsNoTuningAsync(session, stored.Row);
            CheckRunsCompare(stored.Row, plan);
            await OpenTask.ForEachAsync(session, stored.Row.Id, TaskKind.Runs, changes.AddTask);
            await changes.AddFinishedRunsAsync(session, stored.Row.Id);
        }

        changes.CountMissing();
        return changes;
    }

    private static async Task CheckIsNoTuningAsync(Session session, SweepRow sweep)
    {
        if (await session.NumberAsync($"SELECT count(*) FROM tunings WHERE sweep_id = {sweep.Id}") > 0)
        {
            throw new InputException(
                $"sweep '{sweep.Name}' is a tuning, which 'cstgrid tune' carries on; "
                    + "to run the whole file, give it another name"
            );
        }
    }

    private static void CheckRunsCompare(SweepRow sweep, SweepPlan plan)
    {
        if (sweep.Problem != plan.Problem.Name())
        {
            throw StoredWith($"problem: {sweep.Problem}");
        }

        if (sweep.StopAtOptimum != plan.StopAtOptimum)
        {
            throw StoredWith(sweep.StopAtOptimum ? "stop-at-optimum: true" : "stop-at-optimum: false");
        }

        InputException StoredWith(string setting) =>
            new(
                $"sweep '{plan.Name}' was stored with {setting}, and runs made otherwise would not compare with it; "
                    + "give the file another name, or delete the sweep"
            );
    }

    private bool IsNewSetting(int position)
    {
        var row = Stored.Settings[position];
        return row is null || !_usedParameterSets.Contains(row.Id);
    }

    private Task AddFinishedRunsAsync(Session session, int sweepId) =>
        session.ForEachAsync(
            $"""
            SELECT sweep_instance_id, parameter_set_id, seed, objective, stop_at FROM runs WHERE sweep_id = {sweepId}
            """,
            row =>
            {
                var key = new RunKey(row.GetInt32(0), row.GetInt32(1), row.GetInt64(2));
                MarkUsed(key);
                if (Plan.StopAtOptimum && IsOutdated(key, row.NullableInt64(3), row.NullableInt64(4)))
                {
                    _outdatedRuns.Add(key);
                }
                else
                {
                    AddFinished(key);
                }
            }
        );

    private bool IsOutdated(RunKey key, long? objective, long? toldToStopAt) =>
        objective is not null && StopValues.IsOutdated(key.SweepInstanceId, objective.Value, toldToStopAt);

    private void AddTask(OpenTask task)
    {
        var keys = task.Runs;
        List<PlannedRun> runs = [];
        foreach (var key in keys)
        {
            MarkUsed(key);
            if (Locate(key) is { } run)
            {
                runs.Add(run);
            }
        }

        var isUnsettled = keys.Any(key => StopValues.IsUnsettled(key.SweepInstanceId));
        if (runs.Count < keys.Length || isUnsettled)
        {
            _staleTasks.Add(task.Id);
            Withdrawn += keys.Length - runs.Count;
        }
        else
        {
            runs.ForEach(Cube.MarkPresent);
            Waiting += runs.Count;
        }
    }

    private void AddFinished(RunKey key)
    {
        if (Locate(key) is { } run)
        {
            Cube.MarkPresent(run);
            Finished++;
        }
        else
        {
            FinishedOutsideFile++;
        }
    }

    private void MarkUsed(RunKey key)
    {
        _usedParameterSets.Add(key.ParameterSetId);
        if (Cube.PositionOf(key.Seed) is { } seed)
        {
            _usedSeeds[seed] = true;
        }
    }

    /// <returns>Null when the plan does not have the run.</returns>
    private PlannedRun? Locate(RunKey key)
    {
        if (
            Cube.PositionOf(key.Seed) is { } seed
            && Stored.InstancePositions.TryGetValue(key.SweepInstanceId, out var instance)
            && Stored.SettingPositions.TryGetValue(key.ParameterSetId, out var setting)
            && Plan.Includes(instance, setting, seed)
        )
        {
            return new PlannedRun(instance, setting, seed);
        }

        return null;
    }

    private void CountMissing()
    {
        foreach (var run in Cube.Missing())
        {
            Missing++;
            MissingSeconds += Estimates.SecondsOf(run);
        }
    }
}
