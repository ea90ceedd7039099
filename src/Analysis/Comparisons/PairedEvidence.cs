using CstGrid.Analysis.Judging;
using CstGrid.Analysis.Statistics;

namespace CstGrid.Analysis.Comparisons;

/// <summary>What a comparison's tests are worked out from. It is large, so it is let go once they are done.</summary>
internal sealed class PairedEvidence(JudgedSweep judged, PairedScores scores) : IDisposable
{
    private readonly UnfinishedRuns _unfinished = new(judged, scores.UnsharedPairs);
    private readonly Dictionary<SampleUnit, ScoreBlocks> _blocks = [];
    private Metric _metric;

    /// <summary>The most that it takes: a total for each run, and three numbers for each pair of instance and seed.</summary>
    public static int BytesPerRun(int settings) =>
        settings < 2 ? 0 : sizeof(double) + (3 * sizeof(double) / settings) + 1;

    /// <summary>They last until those of another metric are asked for.</summary>
    public ScoreBlocks Blocks(Metric metric, SampleUnit unit)
    {
        if (metric != _metric)
        {
            DropBlocks();
            _metric = metric;
        }

        if (!_blocks.TryGetValue(unit, out var blocks))
        {
            blocks = scores.Blocks(metric, unit);
            _blocks.Add(unit, blocks);
        }

        return blocks;
    }

    /// <summary>Positive differences favour the second.</summary>
    public WilcoxonTest Test(Metric metric, SampleUnit unit, int setting, int other)
    {
        var blocks = Blocks(metric, unit);
        using var differences = new WorkingArray<double>(blocks.Count);
        for (var block = 0; block < blocks.Count; block++)
        {
            differences[block] = blocks.Difference(block, setting, other);
        }

        return WilcoxonTest.Of(differences.Slice(0, blocks.Count));
    }

    /// <inheritdoc cref="UnfinishedRuns.WorstCase"/>
    public WilcoxonTest? WorstCase(Metric metric, SampleUnit unit, int winner, int loser) =>
        _unfinished.WorstCase(Blocks(metric, unit), unit, winner, loser);

    public void Dispose()
    {
        DropBlocks();
        _unfinished.Dispose();
    }

    private void DropBlocks()
    {
        foreach (var blocks in _blocks.Values)
        {
            blocks.Dispose();
        }

        _blocks.Clear();
    }
}
