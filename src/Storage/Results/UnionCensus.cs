using CstGrid.Core;
using CstGrid.Storage.Codecs;
using CstGrid.Storage.Database;
using CstGrid.Storage.Model;
using CstGrid.Storage.Tasks;

namespace CstGrid.Storage.Results;

/// <summary>Counts the stored and the planned runs of several sweeps, each once.</summary>
internal static class UnionCensus
{
    // An entry of a hash set, which has up to twice the room that it needs, and is copied as it grows.
    private const long BytesPerWaitingRun = 84;

    /// <exception cref="InputException">Too many runs are unfinished for the memory at hand.</exception>
    /// <param name="whole">Its counts are the sums of its parts'.</param>
    public static async Task<SweepOutline> CountAsync(Session session, SweepOutline whole)
    {
        var union = whole.Union!;
        var common = whole with { Instances = [.. whole.Instances.Where(IsInSeveral)] };
        var sharesSettings = union.Parts.Sum(part => part.Settings.Count) > whole.Settings.Count;
        if (common.Instances.Count == 0 || !(sharesSettings || whole.IsPartial))
        {
            return whole;
        }

        CheckMemory(whole);
        var (listed, missing) = await WaitingAsync(session, common);
        var uncounted = 0L;
        var worstStops = common.Instances.ToDictionary(instance => instance.Id, _ => (long?)null);
        Dictionary<(int Instance, int Setting), SharedRuns> shared = [];
        HashSet<RunKey> beingRedone = [];
        var runs = UnitedRuns.Read(session, common, new RunChoice(WithImprovements: false));
        foreach (var (run, copies, disagree, isSound) in runs)
        {
            // As when one sweep redoes a run, it is unfinished and its old result is gone.
            var key = UnitedRuns.KeyOf(run, common);
            if (!isSound && missing.Contains(key))
            {
                beingRedone.Add(key);
                uncounted += copies;
                continue;
            }

            missing.Remove(key);
            var cell = (Instance: key.SweepInstanceId, Setting: key.ParameterSetId);
            if (run.Objective <= run.StopAt && !(worstStops[cell.Instance] >= run.Objective))
            {
                worstStops[cell.Instance] = run.Objective;
            }

            if (copies > 1)
            {
                uncounted += copies - 1;
                var (count, disagreeing) = shared.GetValueOrDefault(cell);
                shared[cell] = new SharedRuns(count + 1, disagreeing + (disagree ? 1 : 0));
            }
        }

        // A run that waits in two sweeps, or waits in one and is stored in another, was planned only once.
        var waitsInVain = listed - missing.Count;
        return whole with
        {
            StoredRuns = whole.StoredRuns - uncounted,
            PlannedRuns = whole.PlannedRuns - uncounted - waitsInVain,
            Instances = [.. whole.Instances.Select(WithStopsThatCount)],
            Union = union with { Shared = shared, BeingRedone = beingRedone },
        };

        bool IsInSeveral(StoredInstance instance) => union.Members[instance.Id].Length > 1;

        StoredInstance WithStopsThatCount(StoredInstance instance) =>
            instance with
            {
                WorstStop = worstStops.GetValueOrDefault(instance.Id, instance.WorstStop),
            };
    }

    private static void CheckMemory(SweepOutline whole)
    {
        var waiting = whole.PlannedRuns - whole.StoredRuns;
        var needed = waiting * BytesPerWaitingRun;
        var atHand = needed < MemoryAtHand.Trifle ? needed : MemoryAtHand.Bytes();
        if (needed > atHand)
        {
            throw new InputException(
                $"matching the {waiting:#,0} unfinished runs of {whole.Name} needs {MemoryAtHand.Compare(needed, atHand)}; "
                    + "name one sweep at a time, wait for more runs to finish, or use more memory"
            );
        }
    }

    /// <returns>How many runs on these instances the parts' tasks list, and which different ones they are.</returns>
    private static async Task<(long Listed, HashSet<RunKey> Runs)> WaitingAsync(Session session, SweepOutline common)
    {
        var unitedIds = common
            .Instances.SelectMany(
                instance => common.Union!.Members[instance.Id],
                (united, member) => (member.Instance.Id, united.Id)
            )
            .ToDictionary();
        var listed = 0L;
        HashSet<RunKey> runs = [];
        foreach (var part in common.Parts.Where(part => part.IsPartial))
        {
            await OpenTask.ForEachAsync(session, part.Id, TaskKind.Runs, Add);
        }

        return (listed, runs);

        void Add(OpenTask task)
        {
            foreach (var run in task.Runs)
            {
                if (unitedIds.TryGetValue(run.SweepInstanceId, out var id))
                {
                    listed++;
                    runs.Add(run with { SweepInstanceId = id });
                }
            }
        }
    }
}
