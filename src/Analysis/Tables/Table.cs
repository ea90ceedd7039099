namespace CstGrid.Analysis.Tables;

public enum ColumnType
{
    /// <summary>Cells are strings, or JsonElements, which a JSON export nests and the others spell out.</summary>
    Text,

    /// <summary>Cells are longs.</summary>
    Whole,

    /// <summary>Cells are finite doubles.</summary>
    Number,

    /// <summary>Cells are bools.</summary>
    Flag,
}

public sealed record Column(string Name, ColumnType Type);

/// <summary>Data for export. Any cell may be null.</summary>
/// <param name="Rows">Read once, one at a time, so it may come straight from a database.</param>
public sealed record Table(IReadOnlyList<Column> Columns, IEnumerable<object?[]> Rows);
