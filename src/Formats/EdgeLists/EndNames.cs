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
    private static readonly string[] Numbered = ["node", "vertex", "id", "bus", "end", "endpoint"];

    private static readonly (string From, string To)[] All =
    [
        .. Nouns.SelectMany(noun =>
            Pairs.SelectMany(pair => new[] { (pair.From + noun, pair.To + noun), (noun + pair.From, noun + pair.To) })
        ),
        .. Numbered.SelectMany(noun =>
            new[] { (noun + "1", noun + "2"), (noun + "a", noun + "b"), (noun + "0", noun + "1") }
        ),
    ];

    /// <returns>The columns of the ends, when the row names both.</returns>
    public static (int From, int To)? Find(string[] row)
    {
        var keys = Array.ConvertAll(row, name => CostNames.Key(name));
        foreach (var (from, to) in All)
        {
            if (
                Array.IndexOf(keys, from) is >= 0 and var fromColumn
                && Array.IndexOf(keys, to) is >= 0 and var toColumn
            )
            {
                return (fromColumn, toColumn);
            }
        }

        return null;
    }

    /// <summary>Whether a first column of this name numbers the rows, as pandas, R and databases export it.</summary>
    public static bool IsIndex(string name) =>
        CostNames.Key(name)
            is ""
                or "id"
                or "index"
                or "unnamed0"
                or "edge"
                or "edgeid"
                or "link"
                or "linkid"
                or "row"
                or "no"
                or "nr";
}
