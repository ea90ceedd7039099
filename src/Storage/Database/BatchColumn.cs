namespace CstGrid.Storage.Database;

/// <summary>One column of the rows that a batch statement reads.</summary>
internal sealed record BatchColumn(string Name, Array Values)
{
    public static BatchColumn Of<TRow, TValue>(string name, IReadOnlyCollection<TRow> rows, Func<TRow, TValue> value)
    {
        // LINQ would be compiled afresh, at start-up, for each type of value.
        var values = new TValue[rows.Count];
        var index = 0;
        foreach (var row in rows)
        {
            values[index] = value(row);
            index++;
        }

        return new BatchColumn(name, values);
    }

    public static BatchColumn Of<TRow, TValue>(string name, IEnumerable<TRow> rows, Func<TRow, TValue> value) =>
        Of(name, new List<TRow>(rows), value);

    public static string NamesOf(IEnumerable<BatchColumn> columns) =>
        string.Join(", ", columns.Select(column => column.Name));
}
