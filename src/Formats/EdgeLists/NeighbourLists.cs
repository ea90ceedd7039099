using CstGrid.Formats.Building;
using CstGrid.Formats.Rows;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.EdgeLists;

/// <summary>Points out an end column whose cells list several vertices, as pandas writes a column of lists.</summary>
internal static class NeighbourLists
{
    private const int FewestTelling = 2;

    private static readonly char[] Punctuation = [',', ';', '|', ' ', '[', ']', '\''];

    public static void Note(GraphInput input, List<SampleRow> body, TableColumns columns)
    {
        var heads = body.Select(row => row[columns.From]).ToHashSet();
        var lists = body.FindAll(row => IsList(row[columns.To]));
        if (lists.Count >= FewestTelling && !heads.Any(IsList))
        {
            input.Notices.Add(
                $"took {Phrase.Quote(lists[0][columns.To])} (line {lists[0].Line}) for one vertex; "
                    + "if it lists several, give each edge a row of its own"
            );
        }

        bool IsList(string cell)
        {
            var parts = cell.Split(Punctuation, StringSplitOptions.RemoveEmptyEntries);
            return parts.Length > 1 && parts.All(part => heads.Contains(part) || Words.TryWhole(part, out _));
        }
    }
}
