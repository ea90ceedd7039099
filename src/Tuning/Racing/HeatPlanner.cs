using CstGrid.Core.Solving;
using CstGrid.Planning.Spaces;
using CstGrid.Storage.Tunings;

namespace CstGrid.Tuning.Racing;

/// <summary>Adds heats to the record. In a heat, several sets run on one instance with one seed.</summary>
internal sealed class HeatPlanner(TuningPlan plan, RaceRecord record)
{
    // With endless seeds, a set that exclusions keep from this many rounds is taken to have no run left.
    private const int RoundsToSearch = 4;

    private readonly PairOrder _pairs = new(plan);
    private readonly HashSet<RacedRun> _decided = [.. record.Runs];
    private readonly List<SolverSetting> _settings = [];

    private long PairsToSearch => _pairs.Count ?? ((long)RoundsToSearch * plan.Instances.Count);

    public SolverSetting SettingOf(int set)
    {
        foreach (var unread in record.Sets.Skip(_settings.Count))
        {
            _settings.Add(SolverSetting.FromJson(plan.Spaces[unread.Space].Solver, unread.Parameters));
        }

        return _settings[set];
    }

    public bool HasRunLeft(int set, long nextPair)
    {
        for (var pair = nextPair; pair < nextPair + PairsToSearch; pair++)
        {
            if (IsOpen(RunAt(set, pair)))
            {
                return true;
            }
        }

        return false;
    }

    /// <param name="runs">The last heat may pass this number.</param>
    /// <returns>The pair with which the next heats start.</returns>
    public long Add(IReadOnlyList<int> field, int runs, long nextPair)
    {
        var end = record.Runs.Count + runs;

        // Every set runs the first pair, so that `compare` has one that all share.
        AddHeat(field, pair: 0);
        var pairsInVain = 0;
        do
        {
            pairsInVain = AddHeat(field, nextPair) ? 0 : pairsInVain + 1;
            nextPair++;
        } while (record.Runs.Count < end && pairsInVain < PairsToSearch);

        return nextPair;
    }

    private bool AddHeat(IReadOnlyList<int> field, long pair)
    {
        RacedRun[] runs = [.. field.Select(set => RunAt(set, pair)).Where(IsOpen)];
        record.Runs.AddRange(runs);
        _decided.UnionWith(runs);
        return runs.Length > 0;
    }

    private RacedRun RunAt(int set, long pair)
    {
        var (instance, seed) = _pairs.At(pair);
        return new RacedRun(set, instance, seed);
    }

    private bool IsOpen(RacedRun run) =>
        !_decided.Contains(run) && plan.Includes(run.Instance, SettingOf(run.Set), run.Seed);
}
