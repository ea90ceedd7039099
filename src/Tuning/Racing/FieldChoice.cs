using CstGrid.Storage.Tunings;
using CstGrid.Tuning.Modelling;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace CstGrid.Tuning.Racing;

/// <summary>A set that might take part in a step.</summary>
/// <param name="Awaited">Its runs that are decided but not yet seen.</param>
internal sealed record Contender(RacedSet Set, bool IsNew, int Awaited);

/// <summary>Picks the leader's rivals for a step: those whose runs are likeliest to show a better set.</summary>
internal static class FieldChoice
{
    private const int MostOfEachKind = 40;

    /// <param name="heats">How many runs each rival will get.</param>
    public static List<RacedSet> Pick(
        ScoreModel model,
        RacedSet leader,
        IReadOnlyList<Contender> contenders,
        Pace pace,
        int heats
    )
    {
        var lags = model.Lags([.. contenders.Select(contender => contender.Set)], leader);
        var shortlist = contenders
            .Zip(lags, (contender, lag) => (Contender: contender, Lag: lag))
            .Where(entry => entry.Contender.IsNew || Judgement.IsAlive(entry.Lag))
            .OrderByDescending(entry => Promise(entry.Lag))
            .GroupBy(entry => entry.Contender.IsNew)
            .SelectMany(kind => kind.Take(MostOfEachKind))
            .ToList();
        if (shortlist.Count == 0)
        {
            return [];
        }

        // Runs that are on their way will settle part of the doubt, so it is not paid for twice.
        var covariance = model.LagCovariance([.. shortlist.Select(entry => entry.Contender.Set)], leader);
        foreach (var (index, entry) in shortlist.Index().Where(entry => entry.Item.Contender.Awaited > 0))
        {
            covariance = AfterRuns(covariance, index, entry.Contender.Awaited);
        }

        List<RacedSet> rivals = [];
        List<int> open = [.. Enumerable.Range(0, shortlist.Count)];
        var newcomers = 0;
        while (rivals.Count < pace.Field - 1 && open.Count > 0)
        {
            var pick = open.MaxBy(index => Promise(LagAt(index)));
            var contender = shortlist[pick].Contender;
            rivals.Add(contender.Set);
            open.Remove(pick);
            covariance = AfterRuns(covariance, pick, heats);
            if (contender.IsNew && ++newcomers == pace.Newcomers)
            {
                open.RemoveAll(index => shortlist[index].Contender.IsNew);
            }
        }

        return rivals;

        Lag LagAt(int index) =>
            shortlist[index].Lag with
            {
                Deviation = Math.Sqrt(Math.Max(0, covariance[index, index])),
            };
    }

    /// <summary>The expected improvement on the leader.</summary>
    private static double Promise(Lag lag)
    {
        if (lag.Deviation == 0)
        {
            return 0;
        }

        var lead = -lag.Mean / lag.Deviation;
        return lag.Deviation * ((lead * Normal.CDF(0, 1, lead)) + Normal.PDF(0, 1, lead));
    }

    private static Matrix<double> AfterRuns(Matrix<double> covariance, int index, int runs)
    {
        var column = covariance.Column(index);
        return covariance - (column.OuterProduct(column) / (column[index] + (1.0 / runs)));
    }
}
