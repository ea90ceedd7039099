using System.Collections;
using System.Collections.Concurrent;
using CstGrid.Core.Solving;

namespace CstGrid.Planning.SweepFiles;

/// <summary>The exclusions, for parameter sets that are not listed beforehand. Any thread may ask.</summary>
internal sealed class SettingFilter
{
    private readonly Rule[] _rules;
    private readonly int _neededInstances;
    private readonly IReadOnlyList<long>? _seeds;

    // By the positions of the rules that match a set, of which few combinations occur.
    private readonly ConcurrentDictionary<string, bool> _leavesRun = new();

    /// <param name="neededInstances">A set must have a run on one of this many first instances.</param>
    /// <param name="seeds">Null when any seed may be used.</param>
    public SettingFilter(
        IReadOnlyList<Exclusion> exclusions,
        IReadOnlyList<ListedInstance> instances,
        int neededInstances,
        IReadOnlyList<long>? seeds
    )
    {
        _neededInstances = neededInstances;
        _seeds = seeds;
        _rules = [.. exclusions.Select((exclusion, position) => new Rule(position, exclusion, instances))];
    }

    /// <summary>False when no run is left to the set.</summary>
    public bool Allows(SolverSetting setting)
    {
        var rules = RulesOf(setting);
        if (rules.Length == 0)
        {
            return true;
        }

        var key = string.Join(' ', rules.Select(rule => rule.Position));
        return _leavesRun.GetOrAdd(key, _ => Enumerable.Range(0, _neededInstances).Any(at => LeavesRun(rules, at)));
    }

    /// <summary>False when no run on this instance is left to the set.</summary>
    public bool Allows(SolverSetting setting, int instance) => LeavesRun(RulesOf(setting), instance);

    public bool Includes(int instance, SolverSetting setting, long seed) =>
        !RulesOf(setting).Any(rule => rule.MatchesInstance(instance) && rule.Exclusion.MatchesSeed(seed));

    private Rule[] RulesOf(SolverSetting setting) =>
        Array.FindAll(_rules, rule => rule.Exclusion.MatchesSetting(setting));

    private bool LeavesRun(Rule[] rules, int instance)
    {
        var matching = Array.FindAll(rules, rule => rule.MatchesInstance(instance));
        if (matching.Any(rule => rule.Exclusion.MatchesEverySeed))
        {
            return false;
        }

        return _seeds is null || _seeds.Any(seed => !matching.Any(rule => rule.Exclusion.MatchesSeed(seed)));
    }

    private sealed class Rule(int position, Exclusion exclusion, IReadOnlyList<ListedInstance> instances)
    {
        private readonly Lazy<BitArray> _instances = new(() => new([.. instances.Select(exclusion.MatchesInstance)]));

        public int Position => position;

        public Exclusion Exclusion { get; } = exclusion;

        public bool MatchesInstance(int instance) => _instances.Value[instance];
    }
}
