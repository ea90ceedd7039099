using CstGrid.Storage.Results;

namespace CstGrid.Analysis.Tables;

/// <summary>The rows of a user's query, streamed.</summary>
public static class QueryTable
{
    public static Table ForExport(QueryResult result)
    {
        // Readers of JSON keep only one of two equal keys, so a repeated name gets a number.
        HashSet<string> taken = [];
        List<Column> columns = [];
        foreach (var name in result.Columns)
        {
            var unique = name;
            for (var copy = 2; taken.Contains(unique); copy++)
            {
                unique = $"{name}_{copy}";
            }

            taken.Add(unique);
            columns.Add(new Column(unique, ColumnType.Text));
        }

        return new Table(columns, result.Rows);
    }

    /// <summary>A page at a time.</summary>
    public static IEnumerable<DisplayTable> ForReading(QueryResult result)
    {
        foreach (var page in DisplayTable.Pages(result.Rows))
        {
            var columns = result.Columns.Select((name, column) => new DisplayColumn(name, IsNumeric(page, column)));
            yield return new DisplayTable([.. columns], [.. page.Select(Cells)]);
        }
    }

    private static bool IsNumeric(object?[][] rows, int column) =>
        rows.All(row => row[column] is null or long or double);

    private static string[] Cells(object?[] row) => [.. row.Select(Readable.ExactOrMissing)];
}
