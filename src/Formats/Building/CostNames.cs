using CstGrid.Core;
using CstGrid.Formats.Loading;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Building;

/// <summary>The names under which files keep costs, most telling first, or else the ones that the user gave.</summary>
internal sealed class CostNames
{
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
                $"--cost-columns takes the weight's column, or the lower and upper costs' as in 'min,max', but is {Phrase.Quote(options.CostColumns)}"
            );
        }

        Roles = Chosen switch
        {
            [var weight] =>
            [
                [Key(weight)],
                [],
                [],
            ],
            [var lower, var upper] =>
            [
                [],
                [Key(lower)],
                [Key(upper)],
            ],
            _ => [UsualWeights, UsualLowers, UsualUppers],
        };
    }

    public string[] Chosen { get; }

    /// <summary>The keys of the weight, of the lower cost and of the upper cost.</summary>
    public string[][] Roles { get; }

    /// <summary>A name without its case, punctuation and unit: "Lower cost (km)" is "lowercost".</summary>
    public static string Key(ReadOnlySpan<char> name)
    {
        name = name.IndexOfAny('(', '[') is > 0 and var unit ? name[..unit] : name;
        return name.ContainsAnyExceptInRange('a', 'z')
            ? string.Concat(name.ToString().Where(char.IsLetterOrDigit)).ToLowerInvariant()
            : name.ToString();
    }
}
