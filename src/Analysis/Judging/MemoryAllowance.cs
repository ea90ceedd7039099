using CstGrid.Analysis.Tables;
using CstGrid.Core;
using CstGrid.Storage.Results;

namespace CstGrid.Analysis.Judging;

/// <summary>What an analysis needs besides the runs that it holds.</summary>
/// <param name="BytesPerRun">For sorting and resampling.</param>
/// <param name="Rows">The most that each of its tables can have, with those that only charts draw from.</param>
internal sealed record MemoryNeed(int BytesPerRun, params long[] Rows)
{
    public bool HoldsRuns { get; init; } = true;

    /// <summary>For each pair of a setting and a graph with several names.</summary>
    public int BytesPerRepeatedCell { get; init; }

    public long OtherBytes { get; init; }

    /// <summary>How many analyses the process may do at once. Each gets an equal share of the memory.</summary>
    public int AtOnce { get; init; } = 1;
}

/// <summary>Refuses an analysis that would not fit in memory: before it reads, or as soon as its runs show it.</summary>
internal sealed class MemoryAllowance
{
    private const int LeastBytesPerRun = 8;
    private const int MostBytesPerRun = 60;
    private const int BytesPerRow = 1200;

    // The first runs are slower, and so wider, than the rest.
    private const int FewestRunsToJudgeBy = 50_000;

    private readonly string _title;
    private readonly long _expectedRuns;
    private readonly MemoryNeed _need;
    private readonly Func<long> _measureAtHand;
    private long _atHand = -1;
    private long _otherBytes;

    /// <param name="measureAtHand">Gives the bytes that are free.</param>
    /// <exception cref="InputException">There is too little memory.</exception>
    public MemoryAllowance(string title, long expectedRuns, MemoryNeed need, Func<long> measureAtHand)
    {
        _title = title;
        _expectedRuns = expectedRuns;
        _need = need;
        _measureAtHand = measureAtHand;
        Add(need.OtherBytes);
    }

    /// <summary>The check that can be made before anything else is known of a sweep.</summary>
    /// <param name="bytesPerRun">The least that the analysis takes besides holding them.</param>
    /// <exception cref="InputException">There is too little memory.</exception>
    public static void CheckSize(string sweep, long runs, int bytesPerRun) =>
        _ = new MemoryAllowance(sweep, runs, new MemoryNeed(bytesPerRun), MemoryAtHand.Bytes);

    public static bool MayNotFit(long runs)
    {
        var needed = runs * MostBytesPerRun;
        return needed >= MemoryAtHand.Trifle && needed > MemoryAtHand.Bytes();
    }

    /// <summary>Counts in a need that is found before the runs are read.</summary>
    /// <exception cref="InputException">There is too little memory.</exception>
    public void Add(long bytes)
    {
        _otherBytes += bytes;
        Require(_expectedRuns, _need.HoldsRuns ? LeastBytesPerRun : 0);
    }

    /// <exception cref="InputException">If the other runs are like these, there is too little memory.</exception>
    public void Check(long runsHeld, long bytesHeld)
    {
        if (runsHeld >= FewestRunsToJudgeBy)
        {
            Require(Math.Max(runsHeld, _expectedRuns), (double)bytesHeld / runsHeld);
        }
    }

    private void Require(long runs, double bytesPerRunHeld)
    {
        var rows = 0L;
        foreach (var ofTable in _need.Rows)
        {
            rows += Math.Min(runs, ofTable);
        }

        var needed = (long)(runs * (bytesPerRunHeld + _need.BytesPerRun)) + (rows * BytesPerRow) + _otherBytes;
        if (needed < MemoryAtHand.Trifle)
        {
            return;
        }

        _atHand = _atHand < 0 ? _measureAtHand() / _need.AtOnce : _atHand;
        if (needed > _atHand)
        {
            var inRows = 2 * rows * BytesPerRow > needed ? $", in up to {rows:#,0} rows," : "";
            throw new InputException(
                $"analysing the {Readable.Count(runs, "run")} of {_title}{inRows} needs "
                    + $"{MemoryAtHand.Compare(needed, _atHand)}\n"
                    + "Choose fewer runs with --instance, --solver or --where, or use more memory. "
                    + "`cstgrid results` and `cstgrid sql` hold no runs. Nor does a summary of counts and means alone, "
                    + "such as `cstgrid summary --by parameters --columns runs,successes,mean_gap,mean_seconds`."
            );
        }
    }
}
