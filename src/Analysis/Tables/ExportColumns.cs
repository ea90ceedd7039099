namespace CstGrid.Analysis.Tables;

/// <summary>The columns of an export, each with the way to read its cell from the item that a row stands for.</summary>
internal sealed class ExportColumns<TItem>
{
    private readonly List<Column> _columns = [];
    private readonly List<Func<TItem, object?>> _readers = [];
    private readonly HashSet<string> _taken = [];

    public IReadOnlyList<Column> All => _columns;

    public void Add(Column column, Func<TItem, object?> read)
    {
        _columns.Add(column);
        _readers.Add(read);
        _taken.Add(column.Name);
    }

    /// <summary>Keeps the names free for columns that are added later.</summary>
    public void Reserve(params IEnumerable<string> names) => _taken.UnionWith(names);

    /// <summary>Adds a column that a user has named, with a prefix if the name is taken.</summary>
    public void AddUnique(Column column, string prefix, Func<TItem, object?> read)
    {
        var name = column.Name;
        while (_taken.Contains(name))
        {
            name = prefix + name;
        }

        Add(column with { Name = name }, read);
    }

    public void AddText(string name, Func<TItem, object?> read) => Add(new Column(name, ColumnType.Text), read);

    public void AddWhole(string name, Func<TItem, long?> read) =>
        Add(new Column(name, ColumnType.Whole), item => read(item));

    public void AddNumber(string name, Func<TItem, double?> read) =>
        Add(new Column(name, ColumnType.Number), item => read(item));

    public void AddFlag(string name, Func<TItem, bool> read) =>
        Add(new Column(name, ColumnType.Flag), item => read(item));

    public object?[] RowOf(TItem item)
    {
        var cells = new object?[_readers.Count];
        for (var column = 0; column < cells.Length; column++)
        {
            cells[column] = _readers[column](item);
        }

        return cells;
    }
}
