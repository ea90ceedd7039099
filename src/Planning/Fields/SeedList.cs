using CstGrid.Core.Parameters;
using CstGrid.Planning.Checks;
using CstGrid.Planning.Yaml;

namespace CstGrid.Planning.Fields;

/// <summary>The <c>seeds</c> of a sweep.</summary>
public sealed class SeedList
{
    private const long DefaultSeed = 1;

    /// <summary>What a seed may be, in a sweep file or on the command line.</summary>
    public static readonly Parameter Seed = new(
        "seed",
        ParameterKind.Whole,
        DefaultSeed,
        Min: 0,
        Max: long.MaxValue,
        "Starts the random number generator."
    );

    private readonly ValueSet? _values;
    private readonly bool _isBareNumber;

    /// <param name="field">Null when the file has no <c>seeds</c>.</param>
    internal SeedList(YamlField? field, Findings findings)
    {
        if (field is not null)
        {
            Line = field.Line;
            _values = ValueSet.Read(field, Seed, findings);
            _isBareNumber = field.Value is YamlScalar;
        }
    }

    internal int Line { get; } = 1;

    internal bool IsGiven => _values is not null;

    /// <summary>Counts a repeated seed each time.</summary>
    internal double Count => _values?.Count ?? 1;

    /// <summary>The seeds in the order written, without repeats.</summary>
    internal long[] Expand(Findings findings)
    {
        if (_values is null)
        {
            return [DefaultSeed];
        }

        var seeds = new long[(int)Count];
        var distinctCount = 0;
        HashSet<long> seen = [];
        List<long> repeated = [];
        foreach (var value in _values.Expand())
        {
            // Millions of seeds come as one range, which is spared the set.
            var seed = (long)value;
            if (!_values.MayRepeat || seen.Add(seed))
            {
                seeds[distinctCount] = seed;
                distinctCount++;
            }
            else
            {
                repeated.Add(seed);
            }
        }

        findings.NoticeRepeats(Line, "seed", repeated);
        if (_isBareNumber && seeds[0] > 1)
        {
            var seed = seeds[0];
            findings.Notice(Line, $"this is the single seed {seed}; for that many seeds write {{from: 1, to: {seed}}}");
        }

        Array.Resize(ref seeds, distinctCount);
        return seeds;
    }
}
