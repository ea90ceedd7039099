using System.Collections;

namespace CstGrid.Planning.Plans;

/// <summary>A run as positions in a plan's three lists.</summary>
public readonly record struct PlannedRun(int Instance, int Setting, int Seed);

/// <summary>A plan's runs, with one bit each to say whether the database already has it.</summary>
public sealed class RunCube(SweepPlan plan)
{
    private readonly BitArray _present = new(plan.Instances.Count * plan.Settings.Count * plan.Seeds.Count);
    private readonly Lazy<Func<long, int>> _seedPosition = new(() => SeedFinder(plan.Seeds));

    /// <returns>-1 when the plan does not have the seed.</returns>
    public int PositionOf(long seed) => _seedPosition.Value(seed);

    public void MarkPresent(PlannedRun run) => _present[BitOf(run)] = true;

    /// <summary>Every setting meets every instance before any meets a second seed, so partial results compare like with like.</summary>
    public IEnumerable<PlannedRun> Missing()
    {
        for (var seed = 0; seed < plan.Seeds.Count; seed++)
        {
            for (var instance = 0; instance < plan.Instances.Count; instance++)
            {
                for (var turn = 0; turn < plan.Settings.Count; turn++)
                {
                    // The first run on an instance finds the caches cold, so the settings take turns to go first.
                    var run = new PlannedRun(instance, (seed + instance + turn) % plan.Settings.Count, seed);
                    if (!_present[BitOf(run)] && plan.Includes(instance, run.Setting, seed))
                    {
                        yield return run;
                    }
                }
            }
        }
    }

    private int BitOf(PlannedRun run) =>
        (((run.Seed * plan.Instances.Count) + run.Instance) * plan.Settings.Count) + run.Setting;

    // Millions of seeds come as one range, which needs no table.
    private static Func<long, int> SeedFinder(IReadOnlyList<long> seeds)
    {
        var (first, count) = (seeds[0], seeds.Count);
        if (!seeds.Where((seed, position) => seed != first + position).Any())
        {
            return seed => (ulong)(seed - first) < (ulong)count ? (int)(seed - first) : -1;
        }

        var positions = seeds.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        return seed => positions.GetValueOrDefault(seed, -1);
    }
}
