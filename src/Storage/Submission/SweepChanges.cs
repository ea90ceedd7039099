using CstGrid.Core;
using CstGrid.Core.Problems;
using CstGrid.Planning.Plans;
using CstGrid.Storage.Codecs;
using CstGrid.Storage.Database;
using CstGrid.Storage.Model;

namespace CstGrid.Storage.Submission;

/// <summary>How a plan differs from what is stored under its name.</summary>
public sealed class SweepChanges
{
    private readonly Dictionary<int, int> _instancePositions;
    private readonly Dictionary<int, int> _settingPositions;
    private readonly HashSet<int> _usedParameterSets = [];
    private readonly bool[] _usedSeeds;
    private readonly List<long> _staleTasks = [];

    private SweepChanges(SweepPlan plan, StoredSweep stored)
    {
        Plan = plan;
        Stored = stored;
        Cube = new RunCube(plan);
        _instancePositions = PositionsById(stored.Instances, row => row.Id);
        _settingPositions = PositionsById(stored.Settings, row => row.Id);
        _usedSeeds = new bool[plan.Seeds.Count];
    }

    public SweepPlan Plan { get; }

    public StoredSweep Stored { get; }

    internal RunCube Cube { get; }

    /// <summary>Tasks that hold a run which has left the file. Their other runs count as missing.</summary>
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

    public IEnumerable<string> NewSettings =>
        Plan.Settings.Where((_, position) => IsNewSetting(position)).Select(setting => setting.ToString());

    public IEnumerable<string> DroppedSettings =>
        _usedParameterSets
            .Except(_settingPositions.Keys)
            .Order()
            .Select(id => Stored.ParameterSets[id])
            .Select(set => $"{set.Solver} {set.Parameters}");

    /// <summary>The changes to a database that does not exist yet.</summary>
    public static SweepChanges ForNewSweep(SweepPlan plan)
    {
        var changes = new SweepChanges(plan, StoredSweep.None(plan, parameterSets: []));
        changes.CountMissing();
        return changes;
    }

    internal static async Task<SweepChanges> FindAsync(Session session, SweepPlan plan, IReadOnlyList<string> hashes)
    {
        var stored = await StoredSweep.LoadAsync(session, plan, hashes);
        var changes = new SweepChanges(plan, stored);
        if (stored.Row is not null)
        {
            CheckRunsCompare(stored.Row, plan);
            await changes.AddTasksAsync(session, stored.Row.Id);
            await changes.AddFinishedRunsAsync(session, stored.Row.Id);
        }

        changes.CountMissing();
        return changes;
    }

    private static Dictionary<int, int> PositionsById<TRow>(TRow?[] rows, Func<TRow, int> idOf)
        where TRow : class
    {
        Dictionary<int, int> positions = [];
        foreach (var (position, row) in rows.Index())
        {
            if (row is not null)
            {
                positions.Add(idOf(row), position);
            }
        }

        return positions;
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

    private Task AddTasksAsync(Session session, int sweepId) =>
        session.ForEachAsync($"SELECT id, runs, next_run, end_run FROM tasks WHERE sweep_id = {sweepId}", row =>
        {
            var runs = RunListCodec.Decode(row.Bytes(1));
            var nextRun = row.GetInt32(2);
            var endRun = row.GetInt32(3);
            AddTask(row.GetInt64(0), runs[nextRun..endRun]);
        });

    private Task AddFinishedRunsAsync(Session session, int sweepId) =>
        session.ForEachAsync(
            $"SELECT sweep_instance_id, parameter_set_id, seed FROM runs WHERE sweep_id = {sweepId}",
            row => AddFinished(new RunKey(row.GetInt32(0), row.GetInt32(1), row.GetInt64(2)))
        );

    private void AddTask(long id, RunKey[] keys)
    {
        List<PlannedRun> runs = [];
        foreach (var key in keys)
        {
            MarkUsed(key);
            if (Locate(key) is { } run)
            {
                runs.Add(run);
            }
        }

        if (runs.Count < keys.Length)
        {
            _staleTasks.Add(id);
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
        MarkUsed(key);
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
            && _instancePositions.TryGetValue(key.SweepInstanceId, out var instance)
            && _settingPositions.TryGetValue(key.ParameterSetId, out var setting)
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
            MissingSeconds += TaskBatcher.EstimateSeconds(Plan, run);
        }
    }
}
