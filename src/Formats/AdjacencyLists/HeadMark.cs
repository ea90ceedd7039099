using CstGrid.Formats.Rows;

namespace CstGrid.Formats.AdjacencyLists;

/// <summary>A mark that sets a vertex off from its neighbours, as in "1: 2 3" or "a: [b, c]".</summary>
/// <param name="Mark">A colon or a tab.</param>
/// <param name="Separator">Stands between the neighbours.</param>
/// <param name="NeedsSpace">Whether a space follows the mark, which tells it from the colon in GO:0005634.</param>
internal sealed record HeadMark(char Mark, char Separator, bool NeedsSpace)
{
    /// <returns>Null unless every sampled row has the mark.</returns>
    public static HeadMark? Find(TableSample sample) =>
        Find(sample, ':', needsSpace: true)
        ?? Find(sample, '\t', needsSpace: false)
        ?? Find(sample, ':', needsSpace: false);

    /// <summary>The line with the separator in place of the mark, and without brackets.</summary>
    /// <returns>Null if the line lacks the mark.</returns>
    public string? Flatten(ReadOnlySpan<char> line)
    {
        var place = PlaceIn(line, Mark, NeedsSpace);
        if (place < 0)
        {
            return null;
        }

        var neighbours = line[(place + 1)..].Trim().TrimEnd(",;");
        if (neighbours is ['[', .., ']'] or ['{', .., '}'])
        {
            neighbours = neighbours[1..^1];
        }

        return $"{line[..place]}{Separator}{neighbours}";
    }

    private static HeadMark? Find(TableSample sample, char mark, bool needsSpace)
    {
        var rows = sample.Rows;
        if (rows.Count == 0 || !rows.TrueForAll(row => PlaceOfMark(row) > 0))
        {
            return null;
        }

        if (rows.Exists(row => row.Text.Contains('"', StringComparison.Ordinal)))
        {
            return null;
        }

        // Tuples have commas and spaces of their own.
        var hasTuples = rows[0].Text.StartsWith('(');
        var comma = hasTuples ? ")," : ",";
        var hasCommas = rows.Exists(row => row.Text.IndexOf(comma, PlaceOfMark(row), StringComparison.Ordinal) > 0);
        var headsHaveSpaces =
            !hasTuples && rows.Exists(row => row.Text.AsSpan(0, PlaceOfMark(row)).Trim().Contains(' '));
        return new HeadMark(mark, hasCommas || headsHaveSpaces ? ',' : Separators.WhiteSpace, needsSpace);

        int PlaceOfMark(SampleRow row) => PlaceIn(row.Text, mark, needsSpace);
    }

    /// <returns>Where the mark stands, if it does so once, or else -1.</returns>
    private static int PlaceIn(ReadOnlySpan<char> line, char mark, bool needsSpace)
    {
        var found = -1;
        for (var place = 0; place < line.Length; place++)
        {
            var endsWord = place + 1 == line.Length || char.IsWhiteSpace(line[place + 1]);
            if (line[place] != mark || (needsSpace && !endsWord))
            {
                continue;
            }

            if (found >= 0)
            {
                return -1;
            }

            found = place;
        }

        return found;
    }
}
