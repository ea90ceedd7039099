using CstGrid.Core;
using CstGrid.Formats.Building;
using CstGrid.Formats.Rows;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.EdgeLists;

/// <summary>The names of a table's columns, and the way from what the user calls a column to its number.</summary>
internal sealed class ColumnNames
{
    private readonly GraphInput _input;
    private readonly TableHead _head;

    public ColumnNames(GraphInput input, TableHead head)
    {
        _input = input;
        _head = head;
        if (head.Header is not null)
        {
            All = HasRowNames(head.Header) ? ["", .. head.Header.Fields] : head.Header.Fields;
        }
    }

    /// <summary>Empty without a header.</summary>
    public string[] All { get; } = [];

    public InputException HeaderError(string message) =>
        _input.Text.ErrorAt(_head.Header?.Line ?? LineReader.NoLine, message);

    public string Describe(int column) =>
        column < All.Length && All[column] != "" ? Phrase.Quote(All[column]) : $"column {column + 1}";

    /// <summary>The column, from 0, that an option gives by its name or by its number from 1.</summary>
    public int Resolve(string name, string option)
    {
        if (Words.TryWhole(name, out var number))
        {
            if (number is < 1 or > FileLimits.MaxColumns)
            {
                throw new InputException(
                    $"{option} counts columns from 1 to {FileLimits.MaxColumns}, but has {Phrase.Quote(name)}"
                );
            }

            return (int)number - 1;
        }

        var column = Array.IndexOf(All, name);
        if (column < 0)
        {
            column = Array.FindIndex(All, known => CostNames.Key(known) == CostNames.Key(name));
        }

        if (column >= 0)
        {
            return column;
        }

        var fault =
            All.Length == 0
                ? "no header was found; give column numbers, or set --header yes"
                : $"there is no such column; {Phrase.Printable(Spelling.Hint(name, All))}";
        throw HeaderError($"{option} names {Phrase.Quote(name)}, but {fault}");
    }

    /// <summary>R's write.table numbers the rows in a first column, and leaves that column out of the header.</summary>
    private bool HasRowNames(SampleRow header)
    {
        var body = _head.Body;
        var hasExtraColumn = body.Count > 0 && body.All(row => row.FieldCount == header.FieldCount + 1);
        if (!hasExtraColumn || _input.Options.EndColumns is not null)
        {
            return false;
        }

        var startsWithQuotedNumbers = body.All(row => row.StartsQuoted && Words.TryWhole(row[0], out _));
        var firstFieldsDiffer = body.DistinctBy(row => row[0]).Count() == body.Count;
        if (header.StartsQuoted && startsWithQuotedNumbers && firstFieldsDiffer)
        {
            return true;
        }

        var countsRows = body.Count >= 2 && body.Index().All(row => row.Item[0] == $"{row.Index + 1}");
        if (countsRows && body[0].IsNumeric(1))
        {
            throw _input.Text.ErrorAt(
                body[0].Line,
                "the rows have one field more than the header, and the first may number them; "
                    + "set --end-columns to 1,2 or 2,3"
            );
        }

        return countsRows;
    }
}
