using CstGrid.Analysis.Statistics;

namespace CstGrid.Analysis.Comparisons;

/// <summary>
/// Each observation's score for every setting: the blocks of Friedman's test. A block's scores are totals over a common
/// divisor, so that equal differences stay exactly equal.
/// </summary>
/// <param name="capacity">The most blocks that there will be.</param>
/// <param name="graphs">More than the number of any graph.</param>
internal sealed class ScoreBlocks(int settings, int capacity, int graphs) : IDisposable
{
    private readonly WorkingArray<double> _totals = new((long)capacity * settings);
    private readonly WorkingArray<double> _divisors = new(capacity);
    private readonly WorkingArray<Observation> _observations = new(capacity);
    private readonly LatestBlock[] _latestOfGraph = new LatestBlock[graphs];

    public int Count { get; private set; }

    /// <summary>The totals, block after block.</summary>
    public ReadOnlySpan<double> Totals => _totals.Slice(0, checked(Count * settings));

    /// <summary>Zeros where a block will be, in which totals may be summed before they are added.</summary>
    public Span<double> Room(int block) => _totals.Slice((long)block * settings, settings);

    public Observation ObservationOf(int block) => _observations[block];

    public double Difference(int block, int setting, int other)
    {
        var totals = Room(block);
        return (totals[setting] - totals[other]) / _divisors[block];
    }

    public double[] MeanScores()
    {
        var sums = new double[settings];
        for (var block = 0; block < Count; block++)
        {
            var totals = Room(block);
            for (var setting = 0; setting < totals.Length; setting++)
            {
                sums[setting] += totals[setting] / _divisors[block];
            }
        }

        return Array.ConvertAll(sums, sum => sum / Count);
    }

    /// <summary>True when all settings have the same score in every block.</summary>
    public bool AllTie()
    {
        for (var block = 0; block < Count; block++)
        {
            if (Ranking.CountEqual(Room(block), Room(block)[0]) < settings)
            {
                return false;
            }
        }

        return true;
    }

    public bool IsAlwaysZero(int setting)
    {
        for (var block = 0; block < Count; block++)
        {
            if (Room(block)[setting] != 0)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>An observation that comes again, under another name of its graph, gets the mean of its scores.</summary>
    /// <param name="observation">Those of one seed must follow each other.</param>
    public void Add(Observation observation, ReadOnlySpan<double> totals, double divisor)
    {
        ref var latest = ref _latestOfGraph[observation.Graph];
        if (latest.Copies == 0 || _observations[latest.Block] != observation)
        {
            latest = new LatestBlock(Count, divisor);
            totals.CopyTo(Room(Count));
            _observations[Count] = observation;
            Count++;
        }
        else
        {
            var weight = latest.FirstDivisor / divisor;
            var sums = Room(latest.Block);
            for (var setting = 0; setting < sums.Length; setting++)
            {
                sums[setting] += weight * totals[setting];
            }
        }

        latest.Copies++;
        _divisors[latest.Block] = latest.Copies * latest.FirstDivisor;
    }

    public void Dispose()
    {
        _totals.Dispose();
        _divisors.Dispose();
        _observations.Dispose();
    }

    private record struct LatestBlock(int Block, double FirstDivisor)
    {
        public int Copies { get; set; }
    }
}
