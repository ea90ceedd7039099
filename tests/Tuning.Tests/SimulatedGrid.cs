using CstGrid.Core.Solving;
using CstGrid.Planning.Spaces;
using CstGrid.Storage.Tunings;
using CstGrid.Tuning.Racing;

namespace CstGrid.Tuning.Tests;

/// <summary>Workers in simulated time. They take the admitted runs in order, and a run lasts as long as it says.</summary>
internal sealed class SimulatedGrid(TuningPlan plan, Func<SolverSetting, int, long, RunOutcome> perform)
{
    /// <summary>The time from a run's end until the runs that it frees can start: a poll, a decision and a claim.</summary>
    private const double DelaySeconds = 1;

    public List<RunOutcome> Outcomes { get; } = [];

    public double BusyShare { get; private set; }

    /// <param name="record">A race to go on with, whose admitted runs have finished.</param>
    public Tuner Run(int workers, RaceRecord record = null)
    {
        record ??= RaceBasis.NewRecord(plan);
        record.Optima ??= [.. plan.Instances.Select(instance => instance.ProvenOptimum)];
        var tuner = new Tuner(plan, record);
        var freeAt = new PriorityQueue<double, double>(Enumerable.Repeat((0.0, 0.0), workers));
        var running = new PriorityQueue<(int Run, RunOutcome Outcome), double>();
        var now = 0.0;
        var busy = 0.0;
        Outcomes.Clear();
        Outcomes.AddRange(record.Runs.Take(record.Admitted).Select(Perform));
        while (true)
        {
            if (Outcomes.Count - running.Count >= tuner.FinishedRunsNeeded)
            {
                tuner.Advance(Outcomes);
                StartAdmitted();
            }

            if (!running.TryDequeue(out var ended, out var end))
            {
                BusyShare = busy / (workers * now);
                return tuner;
            }

            now = end;
            Outcomes[ended.Run] = ended.Outcome;
        }

        RunOutcome Perform(RacedRun run) => perform(tuner.SettingOf(run.Set), run.Instance, run.Seed);

        void StartAdmitted()
        {
            foreach (var run in record.Runs[Outcomes.Count..record.Admitted])
            {
                var outcome = Perform(run);
                var end = Math.Max(freeAt.Dequeue(), now + DelaySeconds) + outcome.Whole.Seconds;
                freeAt.Enqueue(end, end);
                running.Enqueue((Outcomes.Count, outcome), end);
                Outcomes.Add(null);
                busy += outcome.Whole.Seconds;
            }
        }
    }
}
