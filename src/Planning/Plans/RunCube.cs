using System.Collections;

namespace CstGrid.Planning.Plans;

/// <summary>A run as positions in a plan's three lists.</summary>
public readonly record struct PlannedRun(int Instance, int Setting, int Seed);

/// <summary>A plan's runs, with one bit each to say whether the database already has it.</summary>
public sealed class RunCube(SweepPlan plan)
{
    private readonly BitArray _present = new(plan.Instances.Count * plan.Settings.Count * plan.Seeds.Count);
    private readonly Lazy<Func<long, int?>> _seedFinder = new(() => SeedFinder(plan.Seeds));

    /// <returns>Null when the plan does not have the seed.</returns>
    public int? PositionOf(long seed) => _seedFinder.Value(seed);

    public void MarkPresent(PlannedRun run) => _present[BitOf(run)] = true;

    /// <summary>
    /// Every setting meets every instance before any meets a second seed, so partial results compare like with like.
    /// </summary>
    public IEnumerable<PlannedRun> Missing()
    {
        for (var seed = 0; seed < plan.Seeds.Count; seed++)
        {
            for (var instance = 0; instance < plan.Instances.Count; instance++)
            {
                for (var turn = 0; turn < plan.Settings.Count; turn++)
                {
                    // The first run on an instance finds the caches cold, so the settings take turns to go first.
                    var setting = (seed + instance + turn) % plan.Settings.Count;
                    var run = new PlannedRun(instance, setting, seed);
                    if (!_present[BitOf(run)] && plan.Includes(instance, setting, seed))
                    {
                        yield return run;
                    }
                }
            }
        }
    }

    private int BitOf(PlannedRun run) =>
        (((run.Seed * plan.Instances.Count) + run.Instance) * plan.Settings.Count) + run.Setting;

    /// <summary>Makes a function from a seed to its position, or to null when the list lacks it.</summary>
    /// <remarks>Millions of seeds come as one range, which needs no table.</remarks>
    public static Func<long, int?> SeedFinder(IReadOnlyList<long> seeds)
    {
        var first = seeds[0];
        var isRange = seeds.Index().All(entry => entry.Item == first + entry.Index);
        if (isRange)
        {
            // Unsigned, so that a seed before the first is out of range too.
            var count = (ulong)seeds.Count;
            return seed => (ulong)(seed - first) < count ? (int)(seed - first) : null;
        }

        var positions = seeds.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        return seed => positions.TryGetValue(seed, out var position) ? position : null;
    }
}
