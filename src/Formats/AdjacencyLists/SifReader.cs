using CstGrid.Formats.Building;
using CstGrid.Formats.Rows;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.AdjacencyLists;

/// <summary>
/// Cytoscape's simple interaction format: a vertex, a kind of interaction, and one or more neighbours.
/// </summary>
internal static class SifReader
{
    private const int FirstNeighbour = 2;
    private const string ColumnChoice = "if only the third column holds neighbours, set --end-columns 1,3";

    public static void Read(GraphInput input, TableSample sample)
    {
        var skipsHeader = input.Options.Header == true;
        var sampled = sample.Rows.Skip(skipsHeader ? 1 : 0).ToList();
        var ids = new TableIds(input, sampled.SelectMany(row => row.Fields.Skip(FirstNeighbour).Append(row[0])));
        var graph = input.NamedGraph(ids.Ids);
        var row = new RowReader(input.Text, sample.Separator, RowReader.AnyWidth);
        var body = new BodyRows(input, row, sample.FirstLine(skipsHeader));
        while (body.Next())
        {
            if (row.Count == FirstNeighbour || row.Attributes is not null)
            {
                var cause = row.LacksLineEnd ? "is the file truncated?" : "names with spaces need tabs between them";
                throw input.Text.Error($"the interaction {Phrase.Quote(row[1])} has no second vertex; {cause}");
            }

            var from = ids.CodeOf(row[0]);
            input.CheckSize(ids.Ids.Count, 0);
            for (var field = FirstNeighbour; field < row.Count; field++)
            {
                if (!row[field].IsEmpty)
                {
                    graph.Add(from, ids.CodeOf(row[field]), Direction.Unstated);
                }
            }
        }

        ids.Finish();
        body.Finish();
        CheckExtraColumns(input, sampled);
        NoteHeader(input, sampled);
    }

    private static void CheckExtraColumns(GraphInput input, List<SampleRow> rows)
    {
        const int Extra = FirstNeighbour + 1;
        var areColumns = rows.Count > 1 && rows.TrueForAll(row => row.FieldCount == rows[0].FieldCount);
        if (!areColumns || rows[0].FieldCount <= Extra)
        {
            return;
        }

        // The first row may be a header.
        var body = rows[0].IsNumeric(Extra) ? rows : rows[1..];
        if (body.TrueForAll(row => row.IsNumeric(Extra) && !row.IsNumeric(0)))
        {
            throw input.Text.ErrorAt(
                body[0].Line,
                $"{Phrase.Quote(body[0][Extra])} is unlike a vertex; {ColumnChoice}"
            );
        }

        input.Notices.Add($"took every column after the second for a neighbour; {ColumnChoice}");
    }

    private static void NoteHeader(GraphInput input, List<SampleRow> rows)
    {
        if (input.Options.Header is not null || rows.Count < 2)
        {
            return;
        }

        var top = rows[0];
        var isUnlikeTheRest = !rows.Skip(1).Any(row => row.Fields.Intersect(top.Fields).Any());
        if (top.FieldCount > 1 && isUnlikeTheRest)
        {
            input.Notices.Add(
                $"took line {top.Line} for an interaction, though no other row has its names: {top.Quoted}; "
                    + "if it is a header, set --header yes"
            );
        }
    }
}
