using CstGrid.Core.Parameters;
using CstGrid.Planning.Yaml;

namespace CstGrid.Planning.Fields;

/// <summary>The <c>seeds</c> of a sweep.</summary>
public sealed class SeedList(Field? written, Findings findings)
{
    public static readonly Parameter Seed = new(
        "seed",
        ParameterKind.Whole,
        1,
        0,
        long.MaxValue,
        "Starts the random number generator."
    );

    private readonly ValueSet? _values = written is null ? null : ValueSet.Read(written, Seed, findings);

    public int Line { get; } = written?.Line ?? 1;

    public double Count => _values?.Count ?? 1;

    public long[] Expand()
    {
        if (_values is null)
        {
            return [1];
        }

        var (seeds, count) = (new long[(int)Count], 0);
        HashSet<long>? seen = _values.MayRepeat ? [] : null;
        List<long> repeated = [];
        foreach (long seed in _values.Expand())
        {
            if (seen?.Add(seed) == false)
            {
                repeated.Add(seed);
            }
            else
            {
                seeds[count++] = seed;
            }
        }

        findings.NoticeRepeats(Line, "seed", repeated);
        if (written!.Value is ScalarNode && seeds[0] > 1)
        {
            findings.Notice(
                Line,
                $"this is the single seed {seeds[0]}; for that many seeds write {{from: 1, to: {seeds[0]}}}"
            );
        }

        Array.Resize(ref seeds, count);
        return seeds;
    }
}
