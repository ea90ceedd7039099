using CstGrid.Core.Solving;

namespace CstGrid.Core.Regret.Annealing;

/// <summary>One cooling of a <see cref="ISplitWalk"/>: both its chance of raising Δ and its temperature fall.</summary>
internal sealed class SplitCooling
{
    // Temperatures are in the unit of SplitWeights.
    private const double FreshTemperature = 12;
    private const double PolishTemperature = 5;
    private const double LastTemperature = 1.2;

    // Graphs differ in the chance that melts their splits, so a fresh cooling draws this one or a doubling.
    private const double LeastFreshChance = 0.01;
    private const int FreshPeaks = 4;
    private const double LeastPolishChance = 0.001;

    // A chance falls by e to this power. A fresh one that starts higher falls further, to the same end.
    private const double PolishFall = 3.2;
    private const double LeastFreshFall = 3.9;
    private const double FallPerDoubling = 0.7;

    private readonly ISplitWalk _walk;
    private readonly long _length;
    private readonly double _firstTemperature;
    private readonly double _fall;
    private double _lossChance;
    private long _work;

    private SplitCooling(ISplitWalk walk, bool[] start, long length, double chance, double fall, double temperature)
    {
        _walk = walk;
        InForest = start;
        _length = length;
        _lossChance = chance;
        _fall = fall;
        _firstTemperature = temperature;
    }

    public bool[] InForest { get; }

    public double Progress => (double)_work / _length;

    /// <summary>Starts hot from a greedy split, so that it can end far from the trees that are known.</summary>
    /// <param name="length">Its work.</param>
    public static SplitCooling Fresh(ISplitWalk walk, long length, Rng rng)
    {
        var doublings = rng.Next(FreshPeaks);
        var chance = LeastFreshChance * (1 << doublings);
        var fall = LeastFreshFall + (FallPerDoubling * doublings);
        return new SplitCooling(walk, walk.Greedy(), length, chance, fall, FreshTemperature);
    }

    /// <summary>Starts too cold to undo a forest's pattern, so that it mostly keeps Δ and sheds weight.</summary>
    /// <param name="length">Its work.</param>
    public static SplitCooling Polish(ISplitWalk walk, bool[] inForest, long length, Rng rng)
    {
        var chance = LeastPolishChance * (1 + (2 * rng.NextDouble()));
        return new SplitCooling(walk, inForest, length, chance, PolishFall, PolishTemperature);
    }

    /// <returns>The work done.</returns>
    public long Sweep()
    {
        var coldness = ((1 - Progress) / _firstTemperature) + (Progress / LastTemperature);
        var work = _walk.Sweep(InForest, _lossChance, temperature: 1 / coldness);
        _work += work;

        // Unlike Math.Exp, these small steps round alike on every platform.
        _lossChance /= 1 + (_fall * work / _length);
        return work;
    }
}
