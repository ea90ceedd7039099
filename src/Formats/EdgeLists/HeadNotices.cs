using CstGrid.Formats.Building;
using CstGrid.Formats.Rows;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.EdgeLists;

/// <summary>Tells the user what was guessed about an edge list's first rows.</summary>
internal static class HeadNotices
{
    /// <summary>Ends a message about a first row that could be read either way.</summary>
    public const string HeaderChoice = "set --header yes to skip it, or --header no if it is an edge";

    public static void NoteGuesses(GraphInput input, TableHead head)
    {
        if (head.Titles is [var title, ..])
        {
            var count = Phrase.Count(head.Titles.Count, "line");
            input.Notices.Add($"skipped {count} above the edges, from line {title.Line}: {title.Quoted}");
        }

        if (input.Options.Header is not null || head.NamesEnds)
        {
            return;
        }

        if (head.Header is { } header)
        {
            input.Notices.Add(
                $"took line {header.Line} for a header: {header.Quoted}; if it is an edge, set --header no"
            );
        }
        else if (head.Body is [var top, ..] && MayBeHeader(top, head.Body[1..]))
        {
            input.Notices.Add($"took line {top.Line} for an edge: {top.Quoted}; if it is a header, set --header yes");
        }
    }

    /// <summary>
    /// Once all the rows are read, refuses or points out a first row of words that no other row has. They may be column
    /// names in any language.
    /// </summary>
    public static void CheckUnusedNames(GraphInput input, TableHead head, VertexIds ids, EdgeTally tally)
    {
        var row = head.DoubtfulRow(input.Options);
        if (row is null || row.StartsWithNumbers || HasCost(row) || tally.FirstEndsRecur)
        {
            return;
        }

        // Where the other edges do not meet either, an edge on its own is no surprise.
        var otherEdgesMeet = ids.Count < 2 * tally.Count;
        if (otherEdgesMeet && !LooksLikeVertices(row, head.Body.Skip(1)))
        {
            throw input.Text.ErrorAt(
                row.Line,
                $"{row.Quoted} may be a header, since no other row has these names; {HeaderChoice}"
            );
        }

        input.Notices.Add(
            $"took line {row.Line} for an edge, though no other row has its names: {row.Quoted}; "
                + "if it is a header, set --header yes"
        );
    }

    /// <summary>Whether a row that was taken for an edge names the ends, or is words set off by a blank line.</summary>
    private static bool MayBeHeader(SampleRow row, List<SampleRow> below)
    {
        if (EndNames.Find(row.Fields) is not null)
        {
            return true;
        }

        if (row.StartsWithNumbers || below.Count < 2)
        {
            return false;
        }

        var isSetOff = below[0].Line > row.Line + 1 && below[1].Line == below[0].Line + 1;
        return isSetOff && !row.FirstTwo.All(name => below.Any(edge => edge.Fields.Contains(name)));
    }

    private static bool HasCost(SampleRow row) => row.Fields.Skip(2).Any(field => CostParser.LooksNumeric(field));

    // A single letter, or n18 among n3 and n40, is much like the other vertices.
    private static bool LooksLikeVertices(SampleRow row, IEnumerable<SampleRow> below)
    {
        var stems = below.SelectMany(edge => edge.FirstTwo).Select(WithoutDigits);
        return row.FirstTwo.All(name => name.Length == 1 || stems.Contains(WithoutDigits(name)));
    }

    private static string WithoutDigits(string name) => string.Concat(name.Where(letter => !char.IsAsciiDigit(letter)));
}
