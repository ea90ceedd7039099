using CstGrid.Formats.Building;
using CstGrid.Formats.Rows;

namespace CstGrid.Formats.AdjacencyLists;

/// <summary>The signs that a table's second column holds kinds of interaction, and not vertices.</summary>
internal static class SifSigns
{
    private const int FewestRowsPerKind = 2;

    // Usual in Cytoscape's files: pp is protein to protein, for example.
    private static readonly string[] UsualKinds = ["pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "interacts with"];

    /// <summary>Whether each row is a lone vertex or a whole interaction.</summary>
    public static bool Fits(List<SampleRow> rows) =>
        rows.Exists(row => row.FieldCount > 2) && !rows.Exists(row => row.FieldCount == 2 || row.HasAttributes);

    /// <summary>
    /// Whether the second column is the ends' and the third holds numbers, as in a weighted edge list.
    /// </summary>
    public static bool HasWeights(List<SampleRow> rows) =>
        rows.TrueForAll(row => row.IsNumeric(2))
        && (!KindsStandApart(rows) || rows.TrueForAll(row => !row.IsNumeric(0)));

    public static bool HasUsualKinds(List<SampleRow> rows) => Kinds(rows).All(UsualKinds.Contains);

    /// <summary>
    /// Whether the second column has few values, all its own, and the first shares ids with the third.
    /// </summary>
    public static bool HasFewKinds(List<SampleRow> rows) =>
        KindsAreFew(rows) && EndsMeet(rows) && KindsStandApart(rows);

    /// <summary>Whether the third column is more like an end than the second, whose values are all its own.</summary>
    public static bool SkipsSecondColumn(List<SampleRow> rows)
    {
        var endsAreAlike = HasNamedTargets(rows)
            ? EndsMeet(rows) || TargetsOutnumberKinds(rows)
            : HasWordsAmongNumbers(rows);
        return endsAreAlike && KindsStandApart(rows);
    }

    /// <summary>Numbers in the third column could as well be weights, below a header.</summary>
    public static bool HasNamedTargets(List<SampleRow> rows) =>
        rows.Skip(rows.Count > 1 ? 1 : 0).Any(row => row.FieldCount > 2 && !row.IsNumeric(2));

    private static bool KindsAreFew(List<SampleRow> rows) =>
        FewestRowsPerKind * Kinds(rows).Count <= rows.Count(row => row.FieldCount > 2);

    // The ends of a bipartite graph never meet. A third column of two words more likely holds kinds of edge.
    private static bool TargetsOutnumberKinds(List<SampleRow> rows)
    {
        var kinds = Kinds(rows).Count;
        var targets = rows.SelectMany(row => row.Fields.Skip(2).Take(1)).Distinct().Count();
        var areMany = targets > Math.Max(2, kinds) || targets == rows.Count;
        return areMany && (kinds == 1 || KindsAreFew(rows));
    }

    private static bool HasWordsAmongNumbers(List<SampleRow> rows) =>
        rows.TrueForAll(row => row.IsNumeric(0)) && !Kinds(rows).Any(kind => CostParser.LooksNumeric(kind));

    private static HashSet<string> Kinds(List<SampleRow> rows) =>
        [.. rows.Where(row => row.FieldCount > 2).Select(row => row[1])];

    private static bool EndsMeet(List<SampleRow> rows) =>
        rows.Select(row => row[0]).Intersect(rows.SelectMany(row => row.Fields.Skip(2))).Any();

    private static bool KindsStandApart(List<SampleRow> rows) =>
        !Kinds(rows).Overlaps(rows.SelectMany(row => row.Fields.Skip(2).Append(row[0])));
}
