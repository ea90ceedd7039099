using CstGrid.Core;
using CstGrid.Core.Problems;
using CstGrid.Planning.Plans;
using CstGrid.Storage.Codecs;
using CstGrid.Storage.Database;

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
        (Plan, Stored, Cube) = (plan, stored, new RunCube(plan));
        _instancePositions = stored
            .Instances.Index()
            .Where(entry => entry.Item is not null)
            .ToDictionary(entry => entry.Item!.Id, entry => entry.Index);
        _settingPositions = stored
            .Settings.Index()
            .Where(entry => entry.Item is not null)
            .ToDictionary(entry => entry.Item!.Id, entry => entry.Index);
        _usedSeeds = new bool[plan.Seeds.Count];
    }

    public SweepPlan Plan { get; }

    public StoredSweep Stored { get; }

    public RunCube Cube { get; }

    /// <summary>Tasks that hold a run which has left the file. Their other runs count as missing.</summary>
    public IReadOnlyList<long> StaleTasks => _staleTasks;

    public long Finished { get; private set; }

    public long Waiting { get; private set; }

    /// <summary>Unfinished runs that have left the file.</summary>
    public long Withdrawn { get; private set; }

    /// <summary>Finished runs that have left the file. Their results stay.</summary>
    public long FinishedOutsideFile { get; private set; }

    public long Missing { get; private set; }

    public double MissingSeconds { get; private set; }

    public IEnumerable<long> NewSeeds => Plan.Seeds.Where((_, position) => !_usedSeeds[position]);

    public IEnumerable<string> NewInstances =>
        Plan.Instances.Where((_, position) => Stored.Instances[position] is null).Select(instance => instance.Name);

    public IEnumerable<string> DroppedInstances => Stored.LeftOver.Select(entry => entry.Name);

    public IEnumerable<string> NewSettings =>
        Plan
            .Settings.Where(
                (_, position) => Stored.Settings[position] is not { } row || !_usedParameterSets.Contains(row.Id)
            )
            .Select(setting => setting.ToString());

    public IEnumerable<string> DroppedSettings =>
        _usedParameterSets
            .Except(_settingPositions.Keys)
            .Order()
            .Select(id => $"{Stored.ParameterSets[id].Solver} {Stored.ParameterSets[id].Parameters}");

    public static SweepChanges ForNewSweep(SweepPlan plan) =>
        new SweepChanges(plan, StoredSweep.None(plan)).CountMissing();

    public static async Task<SweepChanges> FindAsync(Session session, SweepPlan plan, IReadOnlyList<string> hashes)
    {
        var changes = new SweepChanges(plan, await StoredSweep.LoadAsync(session, plan, hashes));
        if (changes.Stored.Row is { } sweep)
        {
            var clash =
                sweep.Problem != plan.Problem.Name() ? $"problem: {sweep.Problem}"
                : sweep.StopAtOptimum != plan.StopAtOptimum
                    ? $"stop-at-optimum: {(sweep.StopAtOptimum ? "true" : "false")}"
                : null;
            if (clash is not null)
            {
                throw new InputException(
                    $"sweep '{plan.Name}' was stored with {clash}, and runs made otherwise would not compare with it; give the file another name, or delete the sweep"
                );
            }

            await session.ForEachAsync(
                $"SELECT id, runs, next_run, end_run FROM tasks WHERE sweep_id = {sweep.Id}",
                row =>
                    changes.AddTask(
                        row.GetInt64(0),
                        RunListCodec.Decode(row.Bytes(1))[row.GetInt32(2)..row.GetInt32(3)]
                    )
            );
            await session.ForEachAsync(
                $"SELECT sweep_instance_id, parameter_set_id, seed FROM runs WHERE sweep_id = {sweep.Id}",
                row => changes.AddFinished(new RunKey(row.GetInt32(0), row.GetInt32(1), row.GetInt64(2)))
            );
        }

        return changes.CountMissing();
    }

    private void AddTask(long id, RunKey[] keys)
    {
        var runs = keys.Select(Locate).OfType<PlannedRun>().ToList();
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

    private PlannedRun? Locate(RunKey key)
    {
        _usedParameterSets.Add(key.ParameterSetId);
        var seed = Cube.PositionOf(key.Seed);
        if (seed < 0)
        {
            return null;
        }

        _usedSeeds[seed] = true;
        return
            _instancePositions.TryGetValue(key.SweepInstanceId, out var instance)
            && _settingPositions.TryGetValue(key.ParameterSetId, out var setting)
            && Plan.Includes(instance, setting, seed)
            ? new PlannedRun(instance, setting, seed)
            : null;
    }

    private SweepChanges CountMissing()
    {
        foreach (var run in Cube.Missing())
        {
            Missing++;
            MissingSeconds += TaskBatcher.EstimateSeconds(Plan, run);
        }

        return this;
    }
}
