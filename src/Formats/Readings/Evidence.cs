using CstGrid.Formats.Readers;
using static CstGrid.Formats.Readings.Reading;

namespace CstGrid.Formats.Readings;

/// <summary>Chooses between the readings of a file that has no mark of its format.</summary>
internal static class Evidence
{
    // Strongest first. The first sign that a file shows, other than a hint, picks the reading. Unless that sign settles
    // the matter, every other sign that the file shows names a rival.
    private static readonly Sign[] Signs =
    [
        Settles(Metis, "its lines name each other", table => table.IsMetis && !table.HasEqualLines),
        Favours(Metis, "its lines name each other", table => table.IsMetis),
        Settles(EdgeList, "its columns were given", table => table.HasChosenColumns),
        Settles(EdgeList, "a comment or NetworkX's attributes say so", table => table.IsDeclaredEdgeList),
        Settles(AdjacencyList, "NetworkX's comment says so", table => table.Lists.IsByNetworkX),
        Settles(AdjacencyList, "each row starts with a vertex and a colon", table => table.Lists.Mark?.Mark == ':'),
        Favours(AdjacencyList, "a tab sets each vertex off from its neighbours", table => table.Lists.Mark is not null),
        Settles(EdgeList, "each row is two ids", table => table.HasOnlyPairs),
        Settles(Matrix, "its rows and columns have the same labels", table => table.HasAgreeingLabels),
        Settles(EdgeList, "its header names the ends", table => table.Head.NamesEnds && !table.HeaderMayHoldLabels),
        Settles(Sif, "its extension says so", table => table.IsNamedSif),
        Settles(AdjacencyList, "its extension says so", table => table.IsNamedList),
        Settles(Matrix, "it is square and symmetric", table => table.IsPlainlySymmetric),
        Favours(Matrix, "its rows form a triangle", table => table.IsTriangle),
        Favours(Matrix, "it is square, and its first columns make no edges", table => table.IsSquareWithoutEnds),
        Favours(Matrix, "it starts like a symmetric one", table => table.IsCutMatrix),
        Favours(Matrix, "most of its rows have the label of a column", table => table.HasOverlappingLabels),
        Favours(TwoMode, "its entries are 0 or 1", table => table.HasBitsWithoutEnds),
        Favours(EdgeList, "its header names the ends or a cost", table => table.Head.NamesEnds || table.NamesCost),
        Favours(TwoMode, "its rows and columns have different labels", table => table.IsCrossTable),
        Favours(TwoMode, "names stand beside a wide block of numbers", table => table.IsWideCrossTable),
        Favours(TwoMode, "its first columns are often both 0", table => table.HasEmptyEnds),
        Settles(EdgeList, "its first row counts the others", table => table.HasCountsRow),
        Favours(Sif, "its second column holds kinds of interaction", table => table.HasInteractions),
        Favours(AdjacencyList, "its rows name each other", table => table.RowsNameEachOther),
        Favours(AdjacencyList, "its rows differ in length and start with rising ids", table => table.HasRisingLists),
        Favours(EdgeList, "each row has two ends", table => table.HasTwoEnds),
        Hints(Matrix, table => table.MayBeMatrix),
        Hints(TwoMode, table => table.MayBeTwoMode),
        Hints(AdjacencyList, table => table.MayBeLists),
        Hints(Sif, table => table.MayBeSif),
        Hints(Metis, table => MetisDetector.MayHaveNoEdges(table.File)),
        Hints(ShiftedEdgeList, table => table.MayStartWithKind),
    ];

    private enum Strength
    {
        Hints,
        Favours,
        Settles,
    }

    public static Ruling Weigh(PlainTable table)
    {
        var first = Array.Find(Signs, sign => sign.Strength != Strength.Hints && sign.Shows(table));
        if (first?.Strength == Strength.Settles)
        {
            return new Ruling(first.Reading, first.Reason, IsSettled: true, []);
        }

        // Where no reading fits, the edge list's reader finds the row at fault.
        var reading = first?.Reading ?? EdgeList;
        var rivals = Signs.Where(sign => sign.Reading != reading && sign.Shows(table)).Select(sign => sign.Reading);
        return new Ruling(reading, first?.Reason, IsSettled: false, [.. rivals.Distinct()]);
    }

    private static Sign Settles(Reading reading, string reason, Func<PlainTable, bool> shows) =>
        new(reading, Strength.Settles, reason, shows);

    private static Sign Favours(Reading reading, string reason, Func<PlainTable, bool> shows) =>
        new(reading, Strength.Favours, reason, shows);

    private static Sign Hints(Reading reading, Func<PlainTable, bool> shows) =>
        new(reading, Strength.Hints, Reason: null, shows);

    private sealed record Sign(Reading Reading, Strength Strength, string? Reason, Func<PlainTable, bool> Shows);
}
