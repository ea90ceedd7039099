using CstGrid.Analysis.Judging;

namespace CstGrid.Analysis.Summaries;

/// <summary>Groups one sweep's runs in several ways. Those that come to the same groups share their figures.</summary>
internal sealed class Grouping(JudgedSweep judged)
{
    private readonly List<GroupSamples> _known = [];

    /// <param name="tallied">Has been given every run.</param>
    public Grouping(JudgedSweep judged, RunPartition tallied)
        : this(judged) => _known.Add(new GroupSamples(judged, tallied));

    public JudgedSweep Judged => judged;

    /// <summary>Whether groups of one setting on all instances keep quantiles of their times.</summary>
    public bool IsForCharts { get; init; }

    /// <summary>Splits runs by their values in the given columns, and orders the groups by those values.</summary>
    public RunGroup[] Split(params IReadOnlyList<Dimension> by)
    {
        var partition = new RunPartition(judged.Sweep, by);
        var samples = _known.Find(known => known.Partition.DividesLike(partition));
        if (samples is null)
        {
            judged.ForEachRun(partition.Add);
            samples = new GroupSamples(judged, partition) { KeepsQuantiles = IsForCharts && partition.IsBySetting };
            _known.Add(samples);
        }

        RunGroup[] groups = [.. samples.Groups];
        Array.Sort(groups, (left, right) => Compare(left, right, by));
        return groups;
    }

    private static int Compare(RunGroup left, RunGroup right, IReadOnlyList<Dimension> by)
    {
        foreach (var dimension in by)
        {
            var order = left.PlaceIn(dimension).CompareTo(right.PlaceIn(dimension));
            if (order != 0)
            {
                return order;
            }
        }

        return 0;
    }
}
