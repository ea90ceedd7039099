namespace CstGrid.Storage.Database;

/// <summary>One column of the rows that a batch statement reads.</summary>
internal sealed record BatchColumn(string Name, Array Values)
{
    public static BatchColumn Of<TRow, TValue>(string name, IEnumerable<TRow> rows, Func<TRow, TValue> value) =>
        new(name, rows.Select(value).ToArray());
}
