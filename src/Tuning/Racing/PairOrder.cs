using CstGrid.Core;
using CstGrid.Planning.Spaces;

namespace CstGrid.Tuning.Racing;

/// <summary>The order of instances and seeds: each round takes every instance once, with another seed.</summary>
internal sealed class PairOrder
{
    // Far from the seeds that people write, so that a later sweep is a fresh test.
    private const long FirstOwnSeed = 1_000_000;
    private const long OwnSeedRange = 1_000_000_000;

    private readonly int[] _instances;
    private readonly long[]? _seeds;
    private readonly long _firstSeed;

    public PairOrder(TuningPlan plan)
    {
        var rng = new Rng(plan.Seed, RngStream.Generator);
        _instances = [.. Enumerable.Range(0, plan.Instances.Count)];
        rng.Shuffle<int>(_instances);
        _firstSeed = FirstOwnSeed + rng.Next(OwnSeedRange);
        if (plan.Seeds is not null)
        {
            _seeds = [.. plan.Seeds];
            rng.Shuffle<long>(_seeds);
        }
    }

    /// <summary>Null when the file gives no seeds, and so there is no end to them.</summary>
    public long? Count => _seeds?.LongLength * _instances.Length;

    /// <summary>After the last pair it starts again.</summary>
    public (int Instance, long Seed) At(long position)
    {
        var (round, place) = Math.DivRem(position, _instances.Length);
        var seed = _seeds is null ? _firstSeed + round : _seeds[round % _seeds.Length];
        return (_instances[place], seed);
    }
}
