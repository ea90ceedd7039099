using CstGrid.Core.Solving;
using CstGrid.Planning.Checks;

namespace CstGrid.Planning.SweepFiles;

/// <summary>
/// The exclusions, worked out once. Each instance, parameter set and seed holds one bit per exclusion that matches it,
/// and a run is left out when its three share a bit.
/// </summary>
internal sealed class RunFilter
{
    private const int BitsPerWord = 64;

    private readonly int _wordsPerItem;
    private readonly MatchBits _instances;
    private readonly MatchBits _settings;
    private readonly MatchBits _seeds;

    private RunFilter(int exclusionCount, int instanceCount, int settingCount, int seedCount)
    {
        _wordsPerItem = (exclusionCount + BitsPerWord - 1) / BitsPerWord;
        _instances = new MatchBits(instanceCount, _wordsPerItem);
        _settings = new MatchBits(settingCount, _wordsPerItem);
        _seeds = new MatchBits(seedCount, _wordsPerItem);
    }

    /// <returns>Says, by the positions of an instance, a setting and a seed, whether their run is planned.</returns>
    /// <exception cref="MistakeException">No run is left, or there are too many exclusions.</exception>
    public static Func<int, int, int, bool> Build(
        IReadOnlyList<Exclusion> exclusions,
        IReadOnlyList<ListedInstance> instances,
        IReadOnlyList<SolverSetting> settings,
        IReadOnlyList<long> seeds,
        Findings findings
    )
    {
        if (exclusions.Count == 0)
        {
            return (_, _, _) => true;
        }

        var firstLine = exclusions[0].Line;
        var itemCount = instances.Count + settings.Count + seeds.Count;
        SweepSize.CheckExclusionTests(firstLine, (double)exclusions.Count * itemCount);

        var filter = new RunFilter(exclusions.Count, instances.Count, settings.Count, seeds.Count);
        foreach (var (bit, exclusion) in exclusions.Index())
        {
            if (!filter._instances.TryMark(bit, instances, exclusion.MatchesInstance))
            {
                NoticeNoMatch(exclusion, "instance", findings);
            }
            else if (!filter._settings.TryMark(bit, settings, exclusion.MatchesSetting))
            {
                NoticeNoMatch(exclusion, "parameter set", findings);
            }
            else if (!filter._seeds.TryMark(bit, seeds, exclusion.MatchesSeed))
            {
                NoticeNoMatch(exclusion, "seed", findings);
            }
        }

        if (!filter.IncludesAny(instances.Count, settings.Count, seeds.Count))
        {
            throw new MistakeException(firstLine, "exclude leaves no run");
        }

        return filter.Includes;
    }

    public static void NoticeNoMatch(Exclusion exclusion, string kind, Findings findings) =>
        findings.Notice(exclusion.Line, $"this exclusion matches no {kind}, so it leaves nothing out");

    private bool Includes(int instance, int setting, int seed)
    {
        for (var word = 0; word < _wordsPerItem; word++)
        {
            var shared = _instances.Word(instance, word) & _settings.Word(setting, word) & _seeds.Word(seed, word);
            if (shared != 0)
            {
                return false;
            }
        }

        return true;
    }

    private bool IncludesAny(int instanceCount, int settingCount, int seedCount)
    {
        for (var instance = 0; instance < instanceCount; instance++)
        {
            for (var setting = 0; setting < settingCount; setting++)
            {
                for (var seed = 0; seed < seedCount; seed++)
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

    /// <summary>For each item of one list, the exclusions that match it.</summary>
    private readonly struct MatchBits(int itemCount, int wordsPerItem)
    {
        private readonly ulong[] _words = new ulong[itemCount * wordsPerItem];

        public ulong Word(int item, int word) => _words[(item * wordsPerItem) + word];

        /// <summary>Sets the bit of every item that matches.</summary>
        /// <returns>False when none does.</returns>
        public bool TryMark<T>(int bit, IReadOnlyList<T> items, Func<T, bool> matches)
        {
            var word = bit / BitsPerWord;
            var mask = 1UL << (bit % BitsPerWord);
            var matchedAny = false;
            for (var item = 0; item < items.Count; item++)
            {
                if (matches(items[item]))
                {
                    _words[(item * wordsPerItem) + word] |= mask;
                    matchedAny = true;
                }
            }

            return matchedAny;
        }
    }
}
