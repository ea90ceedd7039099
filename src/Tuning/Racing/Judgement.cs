using CstGrid.Analysis.Comparisons;
using CstGrid.Storage.Tunings;
using CstGrid.Tuning.Modelling;

namespace CstGrid.Tuning.Racing;

/// <summary>Who leads and who is dropped, on the first runs of a race.</summary>
internal sealed class Judgement
{
    // The normal distribution's 99th percentile. A race looks many times, so 95% would drop too many good sets.
    private const double DroppingDeviations = 2.326;

    // Of two sets that look equal, the one that is better known should lead.
    private const double Caution = 1.5;

    public Judgement(RaceRecord record, Metric metric, Likeness likeness, IReadOnlyList<RunOutcome> outcomes)
    {
        var scoring = new Scoring(record, metric, outcomes);
        Shape = record.Steps.LastOrDefault()?.Shape ?? likeness.UsualShape;
        Standings = new Standings(outcomes.Count, Order: [], Alive: [], scoring.FailedSets);
        if (scoring.Heats.Length == 0)
        {
            return;
        }

        var evidence = new HeatEffects(scoring.Heats);
        int[] sound = [.. evidence.Sets.Except(scoring.FailedSets)];
        if (sound.Length == 0)
        {
            return;
        }

        Model = ScoreModel.Fit(likeness, record.Sets, evidence, Shape, turn: record.Steps.Count);
        Shape = Model.Shape;
        Standings = Rank(Model, sound, [.. sound.Select(set => record.Sets[set])]);
    }

    public Standings Standings { get; }

    /// <summary>Null exactly when there is no leader.</summary>
    public ScoreModel? Model { get; }

    public double[] Shape { get; }

    public static bool IsAlive(Lag lag) => lag.Mean <= DroppingDeviations * lag.Deviation;

    private Standings Rank(ScoreModel model, int[] numbers, RacedSet[] sets)
    {
        var means = model.Means(sets);
        var leader = Leader(model, sets, [.. Enumerable.Range(0, sets.Length).OrderBy(index => means[index])]);
        var lags = model.Lags(sets, sets[leader]);
        var order = Enumerable.Range(0, sets.Length).OrderBy(index => (index != leader, means[index])).ToArray();
        var alive = order.Where(index => index == leader || IsAlive(lags[index]));
        return Standings with
        {
            Order = [.. order.Select(index => numbers[index])],
            Alive = [.. alive.Select(index => numbers[index])],
        };
    }

    /// <summary>Among the best few, the one whose lead over their average is surest.</summary>
    private static int Leader(ScoreModel model, RacedSet[] sets, int[] byMean)
    {
        const int Finalists = 8;
        RacedSet[] finalists = [.. byMean.Take(Finalists).Select(index => sets[index])];
        var means = model.Means(finalists);
        if (means.Maximum() == means.Minimum())
        {
            return byMean[0];
        }

        var covariance = model.LagCovariance(finalists, finalists[0]);
        var withAverage = covariance.RowSums() / finalists.Length;
        var ofAverage = withAverage.Average();
        return byMean[Enumerable.Range(0, finalists.Length).MinBy(CautiousMean)];

        double CautiousMean(int index)
        {
            var variance = covariance[index, index] - (2 * withAverage[index]) + ofAverage;
            return means[index] + (Caution * Math.Sqrt(Math.Max(0, variance)));
        }
    }
}
