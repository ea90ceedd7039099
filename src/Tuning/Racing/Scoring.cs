using CstGrid.Analysis.Comparisons;
using CstGrid.Storage.Tunings;
using CstGrid.Tuning.Modelling;
using MathNet.Numerics.Statistics;

namespace CstGrid.Tuning.Racing;

/// <summary>Turns the first runs of a race into heats of scores.</summary>
/// <remarks>It uses those runs alone, so that no score depends on what else has finished meanwhile.</remarks>
internal sealed class Scoring
{
    // As in `compare`.
    private const double MissPenalty = 10;

    // A gap of this many usual ones is about where compressing begins.
    private const double GapsUncompressed = 2;

    private readonly RaceRecord _record;
    private readonly Metric _metric;
    private readonly IReadOnlyList<RunOutcome> _outcomes;
    private readonly double[] _scores;

    public Scoring(RaceRecord record, Metric metric, IReadOnlyList<RunOutcome> outcomes)
    {
        _record = record;
        _metric = metric;
        _outcomes = outcomes;
        _scores = new double[outcomes.Count];

        // Where every set fails, the fault is the instance's.
        var byInstance = Enumerable
            .Range(0, outcomes.Count)
            .GroupBy(run => record.Runs[run].Instance, (_, runs) => runs.ToArray())
            .Where(runs => runs.Any(run => outcomes[run].Objective is not null))
            .ToArray();
        var isRelative = byInstance.All(runs => Target(runs) > 0);
        foreach (var runs in byInstance)
        {
            if (metric == Metric.Error)
            {
                ScoreErrors(runs, isRelative);
            }
            else
            {
                ScoreEfforts(runs);
            }
        }

        int[] scored = [.. byInstance.SelectMany(runs => runs)];
        var failedRuns = scored.Where(run => outcomes[run].HasFailed);
        FailedSets = [.. failedRuns.Select(run => record.Runs[run].Set).Distinct().Order()];
        Heats = Compress([.. scored.GroupBy(PairOf, (_, runs) => runs.Select(ScoreOf).ToArray())]);
    }

    public int[] FailedSets { get; }

    public SetScore[][] Heats { get; }

    // Without this, the spread among hopeless sets would drown the small differences among good ones.
    private static SetScore[][] Compress(SetScore[][] heats)
    {
        var gaps = Array.ConvertAll(heats, GapsToBest);
        var positive = gaps.SelectMany(heat => heat).Select(entry => entry.Score).Where(gap => gap > 0).ToArray();
        var scale = positive.Length == 0 ? 1 : GapsUncompressed * positive.Median();
        return Array.ConvertAll(gaps, heat => Array.ConvertAll(heat, Compressed));

        SetScore Compressed(SetScore gap) => gap with { Score = Math.Log(1 + (gap.Score / scale)) };
    }

    private static SetScore[] GapsToBest(SetScore[] heat)
    {
        var best = heat.Min(entry => entry.Score);
        return Array.ConvertAll(heat, entry => entry with { Score = entry.Score - best });
    }

    private (int Instance, long Seed) PairOf(int run) => (_record.Runs[run].Instance, _record.Runs[run].Seed);

    private SetScore ScoreOf(int run) => new(_record.Runs[run].Set, _scores[run]);

    /// <summary>The optimum, or else the best objective among these runs, which are all of one instance.</summary>
    private long Target(int[] runs)
    {
        var best = runs.Min(run => _outcomes[run].Objective) ?? long.MaxValue;
        var optimum = _record.Optima?[_record.Runs[runs[0]].Instance];
        return Math.Min(best, optimum ?? best);
    }

    private void ScoreErrors(int[] runs, bool isRelative)
    {
        var target = Target(runs);
        var withoutTree = runs.Max(run => _outcomes[run].Objective).GetValueOrDefault() + 1;
        foreach (var run in runs)
        {
            double error = (_outcomes[run].Objective ?? withoutTree) - target;
            _scores[run] = isRelative ? error / target : error;
        }
    }

    // Effort is compared as a ratio. Adding the instance's usual effort first keeps one lucky run from counting
    // for more than it does in a mean.
    private void ScoreEfforts(int[] runs)
    {
        var target = Target(runs);
        var least = _metric == Metric.Seconds ? 1e-9 : 1;
        var miss = MissPenalty * Math.Max(least, runs.Max(run => Amount(_outcomes[run].Whole) ?? 0));
        var efforts = Array.ConvertAll(runs, run => EffortToTarget(_outcomes[run]) ?? miss);
        var usual = (2 * efforts.LowerQuartile()) + least;
        foreach (var (run, effort) in runs.Zip(efforts))
        {
            _scores[run] = Math.Log(effort + usual);
        }

        double? EffortToTarget(RunOutcome outcome) => outcome.Objective == target ? Amount(outcome.ToBest) : null;
    }

    private double? Amount(RunEffort effort) => _metric == Metric.Seconds ? effort.Seconds : effort.Iterations;
}
