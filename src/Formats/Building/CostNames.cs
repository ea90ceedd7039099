using CstGrid.Core;
using CstGrid.Formats.Loading;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Building;

/// <summary>The names under which files keep costs, most telling first, or else the ones that the user gave.</summary>
internal sealed class CostNames
{
    // A shorter name, such as "w" or "lo", could as well be that of an end.
    private const int ShortestSureName = 3;

    private static readonly string[] UsualWeights =
    [
        "weight",
        "weights",
        "edgeweight",
        "cost",
        "length",
        "distance",
        "dist",
        "value",
        "w",
        "setupcost",
        "routingcost",
    ];
    private static readonly string[] UsualLowers =
    [
        "lower",
        "lowercost",
        "lowerbound",
        "costlower",
        "low",
        "lo",
        "lb",
        "mincost",
        "costmin",
        "min",
        "minimum",
        "l",
    ];
    private static readonly string[] UsualUppers =
    [
        "upper",
        "uppercost",
        "upperbound",
        "costupper",
        "high",
        "hi",
        "ub",
        "maxcost",
        "costmax",
        "max",
        "maximum",
        "up",
    ];

    public CostNames(GraphReadOptions options)
    {
        Chosen = options.CostColumns?.Split(',', StringSplitOptions.TrimEntries) ?? [];
        if (Chosen.Length > 2 || Chosen.Contains(""))
        {
            throw new InputException(
                $"--cost-columns takes the weight's column, or the lower and upper costs' as in 'min,max', "
                    + $"but is {Phrase.Quote(options.CostColumns)}"
            );
        }

        if (Chosen.Length == 0)
        {
            WeightKeys = UsualWeights;
            LowerKeys = UsualLowers;
            UpperKeys = UsualUppers;
        }
        else if (Chosen.Length == 1)
        {
            WeightKeys = [Key(Chosen[0])];
        }
        else
        {
            LowerKeys = [Key(Chosen[0])];
            UpperKeys = [Key(Chosen[1])];
        }
    }

    /// <summary>What the user named: nothing, the weight, or the lower and the upper cost.</summary>
    public string[] Chosen { get; }

    public string[] WeightKeys { get; } = [];

    public string[] LowerKeys { get; } = [];

    public string[] UpperKeys { get; } = [];

    /// <summary>Whether a column of this name can hold nothing but a cost.</summary>
    public bool IsSureName(string name)
    {
        var key = Key(name);
        return key.Length >= ShortestSureName && WeightKeys.Concat(LowerKeys).Concat(UpperKeys).Contains(key);
    }

    /// <summary>A name without its case, punctuation and unit: "Lower cost (km)" is "lowercost".</summary>
    public static string Key(ReadOnlySpan<char> name)
    {
        var unitStart = name.IndexOfAny('(', '[');
        var withoutUnit = unitStart > 0 ? name[..unitStart] : name;
        if (!withoutUnit.ContainsAnyExceptInRange('a', 'z'))
        {
            return withoutUnit.ToString();
        }

        var lettersAndDigits = withoutUnit.ToString().Where(char.IsLetterOrDigit);
        return string.Concat(lettersAndDigits).ToLowerInvariant();
    }
}
