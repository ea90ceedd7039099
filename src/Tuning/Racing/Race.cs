using CstGrid.Analysis.Comparisons;
using CstGrid.Core;
using CstGrid.Core.Solving;
using CstGrid.Planning.Spaces;
using CstGrid.Storage.Tunings;
using CstGrid.Tuning.Modelling;

namespace CstGrid.Tuning.Racing;

/// <summary>Decides a tuning's steps. Each depends only on the plan, the earlier steps and the runs that it sees.</summary>
/// <param name="budgetRuns">The budget in runs, or an estimate of that.</param>
internal sealed class Race(TuningPlan plan, Metric metric, RaceRecord record, long budgetRuns)
{
    private const int Elites = 6;
    private const int DrawsAroundElites = 120;
    private const int DrawsAnywhere = 80;
    private const long StreamsPerSeed = 1_000_003;

    // When this many runs have given no tree, more would hardly do better.
    private const int RunsBeforeGivingUp = 100;

    private readonly Likeness _likeness = new(plan.Spaces);
    private readonly HeatPlanner _heats = new(plan, record);

    /// <summary>How many of the first runs the next step needs. After a step without runs, that is all of them.</summary>
    public int RunsToSee => LastStepIsEmpty ? record.Runs.Count : Pace.Seen;

    /// <summary>True when a step that saw every run found nothing more to try.</summary>
    public bool IsExhausted => LastStepIsEmpty && record.Steps[^1].Standings.Seen == record.Runs.Count;

    private Pace Pace => new(budgetRuns, record.Runs.Count);

    private long NextPair => record.Steps.LastOrDefault()?.NextPair ?? 1;

    private bool LastStepIsEmpty =>
        record.Steps.Count > 0 && record.Steps[^1].End == (record.Steps.Count > 1 ? record.Steps[^2].End : 0);

    /// <summary>Takes back the steps that found nothing to try, since a retry or an edit may have changed that.</summary>
    public void ForgetExhaustion()
    {
        while (LastStepIsEmpty)
        {
            record.Steps.RemoveAt(record.Steps.Count - 1);
        }
    }

    public SolverSetting SettingOf(int set) => _heats.SettingOf(set);

    public Standings Judge(IReadOnlyList<RunOutcome> outcomes) =>
        new Judgement(record, metric, _likeness, outcomes).Standings;

    /// <param name="outcomes">Of the first <see cref="RunsToSee"/> runs.</param>
    public void AddStep(IReadOnlyList<RunOutcome> outcomes)
    {
        var judgement = new Judgement(record, metric, _likeness, outcomes);
        var rng = new Rng(unchecked((plan.Seed * StreamsPerSeed) + record.Steps.Count));
        var entrants = new Entrants(plan, record, rng);
        var field = judgement.Model is { } model
            ? LeaderAndRivals(model, judgement.Standings, entrants)
            : Unjudged(outcomes, entrants);
        var runs = Pace.Runs;
        var nextPair = field.Count == 0 ? NextPair : _heats.Add([.. field.Select(Enter)], runs, NextPair);
        record.Steps.Add(new RaceStep(judgement.Standings, record.Runs.Count, nextPair, judgement.Shape));
    }

    private List<RacedSet> Unjudged(IReadOnlyList<RunOutcome> outcomes, Entrants entrants)
    {
        if (outcomes.Count >= RunsBeforeGivingUp && outcomes.All(outcome => outcome.Objective is null))
        {
            return [];
        }

        var defaults = entrants.Defaults();
        return [.. defaults, .. entrants.Spread(Pace.Field - defaults.Count)];
    }

    private List<RacedSet> LeaderAndRivals(ScoreModel model, Standings standings, Entrants entrants)
    {
        var leader = standings.Order[0];
        var awaited = record.Runs.Skip(standings.Seen).CountBy(run => run.Set).ToDictionary();
        var veterans = Enumerable
            .Range(0, record.Sets.Count)
            .Except([leader, .. standings.Failed])
            .Where(set => _heats.HasRunLeft(set, NextPair))
            .Select(set => new Contender(record.Sets[set], IsNew: false, awaited.GetValueOrDefault(set)));

        RacedSet[] elites = [.. standings.Order.Take(Elites).Select(set => record.Sets[set])];
        RacedSet[] drawn = [.. entrants.Around(elites, DrawsAroundElites), .. entrants.Anywhere(DrawsAnywhere)];
        Contender[] contenders = [.. veterans, .. drawn.Select(set => new Contender(set, IsNew: true, Awaited: 0))];
        if (contenders.Length == 0)
        {
            return [];
        }

        var heats = Math.Max(1, Pace.Runs / Pace.Field);
        var rivals = FieldChoice.Pick(model, record.Sets[leader], contenders, Pace, heats);
        return rivals.Count == 0 ? [] : [record.Sets[leader], .. rivals];
    }

    /// <returns>The set's number.</returns>
    private int Enter(RacedSet set)
    {
        var number = record.Sets.IndexOf(set);
        if (number >= 0)
        {
            return number;
        }

        record.Sets.Add(set);
        return record.Sets.Count - 1;
    }
}
