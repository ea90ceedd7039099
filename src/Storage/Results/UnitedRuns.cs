using CstGrid.Core;
using CstGrid.Storage.Codecs;
using CstGrid.Storage.Database;

namespace CstGrid.Storage.Results;

/// <summary>The copy of a run that counts.</summary>
/// <param name="Copies">How many sweeps have stored it.</param>
/// <param name="CopiesDisagree">Whether two sound copies differ in their objective.</param>
/// <param name="IsSound">False when every copy failed or was stopped too soon.</param>
internal readonly record struct UnitedRun(StoredRun Run, int Copies, bool CopiesDisagree, bool IsSound);

/// <summary>
/// Streams the runs of several sweeps, each once. Of its copies the oldest sweep's sound one counts. Taking the best
/// would favour whichever solver was run twice.
/// </summary>
internal static class UnitedRuns
{
    // With its entry among the shared runs.
    private const long BytesPerCopy = 250;

    // Best first.
    private enum Soundness
    {
        Sound,
        StoppedTooSoon,
        Failed,
    }

    /// <returns>By seed, instance and setting.</returns>
    public static IEnumerable<UnitedRun> Read(Session session, SweepOutline sweep, RunChoice choice)
    {
        Dictionary<int, int> positions = [];
        Dictionary<int, int> ages = [];
        foreach (var (position, instance) in sweep.Instances.Index())
        {
            foreach (var (age, member) in sweep.Union!.Members[instance.Id].Index())
            {
                positions[member.Instance.Id] = position;
                ages[member.Instance.Id] = age;
            }
        }

        List<RunCopy> ofOneSeed = [];
        using var query = new RunQuery(session, sweep, positions, choice);
        while (query.MoveNext())
        {
            var run = query.Run;
            if (ofOneSeed.Count > 0 && ofOneSeed[0].Run.Seed != run.Seed)
            {
                foreach (var united in Unite(ofOneSeed))
                {
                    yield return united;
                }

                ofOneSeed.Clear();
            }

            if (!sweep.Union!.BeingRedone.Contains(KeyOf(run, sweep)))
            {
                ofOneSeed.Add(
                    new RunCopy(run, SoundnessOf(run, sweep.Instances[run.Instance]), ages[query.InstanceId])
                );
                CheckMemory(ofOneSeed.Count, sweep);
            }
        }

        foreach (var united in Unite(ofOneSeed))
        {
            yield return united;
        }
    }

    public static RunKey KeyOf(in StoredRun run, SweepOutline sweep) =>
        new(sweep.Instances[run.Instance].Id, sweep.Settings[run.Setting].Id, run.Seed);

    /// <summary>Each time that the runs of one seed have doubled, there must be room for as many again.</summary>
    private static void CheckMemory(int held, SweepOutline sweep)
    {
        var needed = held * BytesPerCopy;
        if (needed < MemoryAtHand.Trifle || !int.IsPow2(held))
        {
            return;
        }

        var atHand = MemoryAtHand.Bytes();
        if (needed > atHand)
        {
            throw new InputException(
                $"{sweep.Name} have over {held:#,0} runs with one seed, and matching more needs "
                    + $"{MemoryAtHand.Compare(needed, atHand)}; name one sweep at a time, or use more memory"
            );
        }
    }

    private static Soundness SoundnessOf(in StoredRun run, StoredInstance instance)
    {
        if (run.Error is not null)
        {
            return Soundness.Failed;
        }

        var wasStopped = run.Objective <= run.StopAt;
        return wasStopped && run.Objective > instance.Reference ? Soundness.StoppedTooSoon : Soundness.Sound;
    }

    private static IEnumerable<UnitedRun> Unite(List<RunCopy> copies)
    {
        copies.Sort((left, right) => left.Order.CompareTo(right.Order));
        var start = 0;
        while (start < copies.Count)
        {
            var chosen = copies[start];
            var disagree = false;
            var end = start + 1;
            for (; end < copies.Count && copies[end].Cell == chosen.Cell; end++)
            {
                var other = copies[end];
                disagree |= other.Soundness == Soundness.Sound && other.Run.Objective != chosen.Run.Objective;
            }

            yield return new UnitedRun(chosen.Run, end - start, disagree, chosen.Soundness == Soundness.Sound);
            start = end;
        }
    }

    private sealed record RunCopy(StoredRun Run, Soundness Soundness, int Age)
    {
        public (int Instance, int Setting) Cell => (Run.Instance, Run.Setting);

        public (int, int, int, int) Order => (Run.Instance, Run.Setting, (int)Soundness, Age);
    }
}
