using CstGrid.Formats.Building;

namespace CstGrid.Formats.EdgeLists;

/// <summary>The names that headers give to the two ends of an edge.</summary>
internal static class EndNames
{
    private static readonly (string From, string To)[] Pairs =
    [
        ("source", "target"),
        ("from", "to"),
        ("src", "dst"),
        ("src", "dest"),
        ("src", "tgt"),
        ("src", "trg"),
        ("source", "destination"),
        ("source", "dest"),
        ("origin", "destination"),
        ("origin", "dest"),
        ("tail", "head"),
        ("parent", "child"),
        ("subject", "object"),
        ("fbus", "tbus"),
        ("start", "end"),
        ("init", "term"),
        ("u", "v"),
        ("i", "j"),
    ];

    private static readonly string[] Nouns =
    [
        "",
        "id",
        "node",
        "nodeid",
        "nid",
        "vertex",
        "name",
        "bus",
        "station",
        "city",
    ];

    private static readonly string[] NumberedNouns = ["node", "vertex", "id", "bus", "end", "endpoint"];

    private static readonly string[] IndexNames =
    [
        "",
        "id",
        "index",
        "unnamed0",
        "edge",
        "edgeid",
        "link",
        "linkid",
        "row",
        "no",
        "nr",
    ];

    // Most telling first.
    private static readonly (string From, string To)[] All = [.. Spellings()];

    /// <returns>The columns of the ends, when the row names both.</returns>
    public static (int From, int To)? Find(string[] row)
    {
        var keys = Array.ConvertAll(row, name => CostNames.Key(name));
        HideUpperBound(keys);
        foreach (var (from, to) in All)
        {
            var fromColumn = Array.IndexOf(keys, from);
            var toColumn = Array.IndexOf(keys, to);
            if (fromColumn >= 0 && toColumn >= 0)
            {
                return (fromColumn, toColumn);
            }
        }

        return null;
    }

    /// <summary>Whether a first column of this name numbers the rows, as pandas, R and databases export it.</summary>
    public static bool IsIndex(string name) => IndexNames.Contains(CostNames.Key(name));

    /// <summary>A column "u" that follows "l" is an upper bound, unless "v" comes next.</summary>
    private static void HideUpperBound(string[] keys)
    {
        var lower = Array.IndexOf(keys, "l");
        if (lower >= 0 && keys.AsSpan(lower) is [_, "u"] or [_, "u", not "v", ..])
        {
            keys[lower + 1] = "";
        }
    }

    private static IEnumerable<(string From, string To)> Spellings()
    {
        foreach (var noun in Nouns)
        {
            foreach (var (from, to) in Pairs)
            {
                yield return (from + noun, to + noun);
                yield return (noun + from, noun + to);
            }
        }

        foreach (var noun in NumberedNouns)
        {
            yield return (noun + "1", noun + "2");
            yield return (noun + "a", noun + "b");
            yield return (noun + "0", noun + "1");
        }
    }
}
