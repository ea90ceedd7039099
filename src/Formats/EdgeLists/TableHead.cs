using CstGrid.Formats.Loading;
using CstGrid.Formats.Rows;

namespace CstGrid.Formats.EdgeLists;

/// <summary>A table's first rows as an edge list has them: titles, a header and edges.</summary>
/// <param name="Titles">The rows above the edges, other than the header.</param>
/// <param name="Body">The first rows of edges.</param>
/// <param name="NamesEnds">Whether the header is known by its names for the ends, and so is no guess.</param>
internal sealed record TableHead(List<SampleRow> Titles, SampleRow? Header, List<SampleRow> Body, bool NamesEnds)
{
    /// <summary>
    /// The header is the row that names the ends, or else the last one above the edges that is about as wide as they
    /// are, or else a comment that names the ends.
    /// </summary>
    public static TableHead Find(TableSample sample, GraphReadOptions options)
    {
        var rows = sample.Rows;
        var commented = HeaderSigns.FindCommented(sample);
        if (options.Header == false)
        {
            return new TableHead([], commented, rows, NamesEnds: commented is not null);
        }

        var named = HeaderSigns.FindNamingEnds(rows, commented, options.EndColumns);
        var header = named;
        var start = named is null ? 0 : rows.IndexOf(named) + 1;
        while (HeaderSigns.IsAboveEdges(rows, start, hasHeader: header is not null))
        {
            var isAboutAsWide =
                rows[start].FieldCount > 1 && Math.Abs(rows[start].FieldCount - rows[^1].FieldCount) <= 1;
            if (named is null && isAboutAsWide)
            {
                header = rows[start];
            }

            start++;
        }

        if (options.Header == true && header is null && start < rows.Count)
        {
            header = rows[start];
            start++;
        }

        var titles = rows[..start].FindAll(row => row != header);
        var namesEnds = header is null ? commented is not null : named is not null;
        return new TableHead(titles, header ?? commented, rows[start..], namesEnds);
    }

    /// <summary>The first row of the body, if it may yet prove to be a header. Only the whole file can tell.</summary>
    public SampleRow? DoubtfulRow(GraphReadOptions options)
    {
        var isOpen = Header is null && options.Header is null && options.EndColumns is null;
        return isOpen && Body.Count >= 2 && !Body[0].HasAttributes ? Body[0] : null;
    }
}
