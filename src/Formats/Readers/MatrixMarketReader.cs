using System.Globalization;
using System.Text.RegularExpressions;
using CstGrid.Formats.Building;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Readers;

/// <summary>A square matrix is an adjacency matrix. Any other is a bipartite graph of its rows and columns.</summary>
internal sealed partial class MatrixMarketReader(GraphInput input, MatrixMarketHeader header, GraphBuilder graph)
{
    private readonly Direction _direction =
        header.IsSquare && header.IsGeneral ? Direction.Directed : Direction.Unstated;

    public static bool Recognises(Sample sample) =>
        sample.Text.Contains('%', StringComparison.Ordinal) && Opening().IsMatch(sample.Text);

    public static void Read(GraphInput input)
    {
        input.SkipTo(Opening(), "the '%%MatrixMarket' line", "%");
        var header = new MatrixMarketHeader(input);
        var reader = new MatrixMarketReader(input, header, StartGraph(input, header));
        var entries = header.IsArray ? reader.ReadArray() : reader.ReadCoordinates();
        input.CheckCount(entries, header.Entries, "entries");
    }

    private static GraphBuilder StartGraph(GraphInput input, MatrixMarketHeader header)
    {
        var rows = header.Rows;
        if (header.IsSquare)
        {
            return input.NumberedGraph(rows, header.Entries);
        }

        input.Notices.Add(
            $"the matrix is {rows} by {header.Columns}, "
                + "so it was read as a bipartite graph of rows r1, r2, ... and columns c1, c2, ..."
        );
        return input.NumberedGraph(rows + header.Columns, header.Entries, count => new NameList(count, NameOf));

        string NameOf(int vertex) => vertex < rows ? $"r{vertex + 1}" : $"c{vertex - rows + 1}";
    }

    /// <summary>Fortran writes 1.5D+02.</summary>
    private static ReadOnlySpan<char> WithoutFortranExponent(ReadOnlySpan<char> value)
    {
        if (!value.ContainsAny('D', 'd'))
        {
            return value;
        }

        var respelled = value.ToString().Replace('D', 'e').Replace('d', 'e');
        return HexFloat.TryParse(value, out _) ? value : respelled;
    }

    /// <returns>The number of entries.</returns>
    private long ReadCoordinates()
    {
        var count = 0L;
        while (input.Text.NextContent("%"))
        {
            var words = new Words(input.Text);
            var row = words.Whole("a row number");
            var column = words.Whole("a column number");
            Add(row, column, TakeValue(ref words));
            count++;
        }

        return count;
    }

    /// <returns>The number of values, zeros included.</returns>
    private long ReadArray()
    {
        var count = 0L;
        var column = 1L;
        var row = header.FirstRowOf(column);
        while (input.Text.NextContent("%"))
        {
            if (count >= header.Entries)
            {
                throw input.Text.Error($"the matrix has more than its {Phrase.Number(header.Entries)} values");
            }

            var words = new Words(input.Text);
            var value = TakeValue(ref words);
            var isZero = Words.TryReal(value, out var number) && number == 0;
            if (!isZero)
            {
                Add(row, column, value);
            }

            count++;
            row++;
            if (row > header.Rows)
            {
                column++;
                row = header.FirstRowOf(column);
            }
        }

        return count;
    }

    /// <returns>
    /// The value, or the magnitude of a complex one. A part that is no number is returned as written.
    /// </returns>
    private ReadOnlySpan<char> TakeValue(ref Words words)
    {
        // Some collections call a matrix a pattern and give it values all the same.
        var value = header.Field == "pattern" ? words.Next() : words.Required("a value");
        value = WithoutFortranExponent(value);
        if (header.Field == "complex")
        {
            var imaginaryPart = WithoutFortranExponent(words.Required("the imaginary part"));
            if (Words.TryReal(value, out var real))
            {
                return Words.TryReal(imaginaryPart, out var imaginary)
                    ? Math.Sqrt((real * real) + (imaginary * imaginary)).ToString(CultureInfo.InvariantCulture)
                    : imaginaryPart;
            }
        }

        return value;
    }

    private void Add(long row, long column, ReadOnlySpan<char> value)
    {
        if (row < 1 || row > header.Rows || column < 1 || column > header.Columns)
        {
            throw input.Text.Error(
                $"the entry ({row}, {column}) lies outside the {header.Rows} by {header.Columns} matrix"
            );
        }

        var columnVertex = header.IsSquare ? column : header.Rows + column;
        graph.Add((int)row - 1, (int)columnVertex - 1, _direction, new CostText(value));
    }

    [GeneratedRegex(@"^[ \t]*%%?MatrixMarket\b", RegexOptions.IgnoreCase | RegexOptions.Multiline)]
    private static partial Regex Opening();
}
