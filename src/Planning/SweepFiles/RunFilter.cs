using CstGrid.Core.Solving;
using CstGrid.Planning.Instances;
using CstGrid.Planning.Plans;
using CstGrid.Planning.Yaml;

namespace CstGrid.Planning.SweepFiles;

/// <summary>
/// The exclusions, worked out once. Each instance, parameter set and seed holds one bit per exclusion that matches it,
/// and a run is left out when its three share a bit.
/// </summary>
internal sealed class RunFilter
{
    private readonly int _words;
    private readonly ulong[] _instances,
        _settings,
        _seeds;

    private RunFilter(int exclusions, int instances, int settings, int seeds)
    {
        _words = (exclusions + 63) / 64;
        (_instances, _settings, _seeds) = (
            new ulong[_words * instances],
            new ulong[_words * settings],
            new ulong[_words * seeds]
        );
    }

    /// <exception cref="Mistake">No run is left, or there are too many exclusions.</exception>
    public static Func<int, int, int, bool> Build(
        IReadOnlyList<Exclusion> exclusions,
        IReadOnlyList<(PlannedInstance Planned, Family Family)> instances,
        IReadOnlyList<SolverSetting> settings,
        IReadOnlyList<long> seeds,
        Findings findings
    )
    {
        if (exclusions.Count == 0)
        {
            return (_, _, _) => true;
        }

        var tests = (double)exclusions.Count * (instances.Count + settings.Count + seeds.Count);
        SweepSize.Check(
            exclusions[0].Line,
            tests,
            SweepLimits.MaxExclusionTests,
            "comparisons of an exclusion with an instance, parameter set or seed"
        );
        var filter = new RunFilter(exclusions.Count, instances.Count, settings.Count, seeds.Count);
        foreach (var (bit, exclusion) in exclusions.Index())
        {
            var unmatched =
                !filter.Mark(filter._instances, bit, instances, exclusion.InstanceTests) ? "instance"
                : !filter.Mark(filter._settings, bit, settings, exclusion.SettingTests) ? "parameter set"
                : !filter.Mark(filter._seeds, bit, seeds, exclusion.SeedTests) ? "seed"
                : null;
            if (unmatched is not null)
            {
                findings.Notice(exclusion.Line, $"this exclusion matches no {unmatched}, so it leaves nothing out");
            }
        }

        return filter.IncludesAny(instances.Count, settings.Count, seeds.Count)
            ? filter.Includes
            : throw new Mistake(exclusions[0].Line, "exclude leaves no run");
    }

    private bool Includes(int instance, int setting, int seed)
    {
        for (var word = 0; word < _words; word++)
        {
            if (
                (
                    _instances[(instance * _words) + word]
                    & _settings[(setting * _words) + word]
                    & _seeds[(seed * _words) + word]
                ) != 0
            )
            {
                return false;
            }
        }

        return true;
    }

    private bool Mark<T>(ulong[] bits, int bit, IReadOnlyList<T> items, List<Func<T, bool>> tests)
    {
        var matchedAny = false;
        for (var index = 0; index < items.Count; index++)
        {
            var matches = true;
            foreach (var test in tests)
            {
                matches = matches && test(items[index]);
            }

            bits[(index * _words) + (bit / 64)] |= (matches ? 1UL : 0) << (bit % 64);
            matchedAny |= matches;
        }

        return matchedAny;
    }

    private bool IncludesAny(int instances, int settings, int seeds)
    {
        for (var instance = 0; instance < instances; instance++)
        {
            for (var setting = 0; setting < settings; setting++)
            {
                for (var seed = 0; seed < seeds; seed++)
                {
                    if (Includes(instance, setting, seed))
                    {
                        return true;
                    }
                }
            }
        }

        return false;
    }
}
