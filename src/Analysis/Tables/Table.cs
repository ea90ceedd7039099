namespace CstGrid.Analysis.Tables;

internal enum ColumnType
{
    /// <summary>Cells are strings, or JsonElements, which a JSON export nests and the others spell out.</summary>
    /// <remarks>A user's query, and a parameter that is a choice to only some solvers, may have others.</remarks>
    Text,

    /// <summary>Cells are longs.</summary>
    Whole,

    /// <summary>Cells are finite doubles.</summary>
    Number,

    /// <summary>Cells are bools.</summary>
    Flag,
}

internal sealed record Column(string Name, ColumnType Type);

/// <summary>Data for export. Any cell may be null.</summary>
public sealed class Table
{
    internal Table(IReadOnlyList<Column> columns, IEnumerable<object?[]> rows)
    {
        Columns = columns;
        Rows = rows;
    }

    internal IReadOnlyList<Column> Columns { get; }

    /// <summary>Read once, one at a time, so they may come straight from a database.</summary>
    internal IEnumerable<object?[]> Rows { get; }
}
