using System.Globalization;
using System.Text.RegularExpressions;
using CstGrid.Formats.Building;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Readers;

/// <summary>A square matrix is an adjacency matrix. Any other is a bipartite graph of its rows and columns.</summary>
internal sealed partial class MatrixMarketReader
{
    private readonly GraphInput _input;
    private readonly GraphBuilder _graph;
    private readonly string _field,
        _symmetry;
    private readonly bool _isArray;
    private readonly long _rows,
        _columns,
        _declared;

    private MatrixMarketReader(GraphInput input)
    {
        _input = input;
        var text = input.Text;
        input.SkipTo(Banner(), "the '%%MatrixMarket' line", "%");
        var banner = Header().Match(text.Line.ToString().ToLowerInvariant());
        if (!banner.Success)
        {
            throw text.Error(
                $"expected a line such as '%%MatrixMarket matrix coordinate real general', found {Phrase.Quote(text.Line)}"
            );
        }

        (_isArray, _field, _symmetry) = (
            banner.Groups[1].Value == "array",
            banner.Groups[2].Value,
            banner.Groups[3].Value
        );
        var size = text.NextContent("%") ? new Words(text) : throw text.Truncated("before the matrix's size");
        (_rows, _columns) = (size.Whole("the number of rows"), size.Whole("the number of columns"));
        input.CheckSize(Math.Max(_rows, _columns), 0);
        _declared =
            !_isArray ? size.Whole("the number of entries")
            : _symmetry == "general" ? _rows * _columns
            : _rows * (_symmetry == "skew-symmetric" ? _rows - 1 : _rows + 1) / 2;
        if (_rows == _columns)
        {
            _graph = input.NumberedGraph(_rows, _declared);
            return;
        }

        var rows = _symmetry == "general" ? _rows : throw text.Error($"a {_symmetry} matrix must be square");
        _graph = input.NumberedGraph(rows + _columns, _declared, count => new NameList(count, vertex =>
            vertex < rows ? $"r{vertex + 1}" : $"c{vertex - rows + 1}"
        ));
        input.Notices.Add(
            $"the matrix is {rows} by {_columns}, so it was read as a bipartite graph of rows r1, r2, ... and columns c1, c2, ..."
        );
    }

    public static bool Recognises(Sample sample) => Banner().IsMatch(sample.Text);

    public static void Read(GraphInput input) => new MatrixMarketReader(input).ReadEntries();

    private void ReadEntries()
    {
        var text = _input.Text;
        var (count, row, column) = (0L, FirstRow(1), 1L);
        for (; text.NextContent("%"); count++)
        {
            var words = new Words(text);
            if (!_isArray)
            {
                Add(words.Whole("a row number"), words.Whole("a column number"), Value(ref words));
                continue;
            }

            var value =
                count < _declared
                    ? Value(ref words)
                    : throw text.Error($"the matrix has more than its {Phrase.Number(_declared)} values");
            if (!Words.TryReal(value, out var number) || number != 0)
            {
                Add(row, column, value);
            }

            (row, column) = row < _rows ? (row + 1, column) : (FirstRow(column + 1), column + 1);
        }

        _input.CheckCount(count, _declared, "entries");
    }

    // An array runs down its columns, and holds only the lower triangle of a symmetric matrix.
    private long FirstRow(long column) =>
        _symmetry == "general" ? 1
        : _symmetry == "skew-symmetric" ? column + 1
        : column;

    private ReadOnlySpan<char> Value(ref Words words)
    {
        // Some collections call a matrix a pattern and give it values all the same.
        var value = _field == "pattern" ? words.Next() : words.Required("a value");
        if (
            _field == "complex"
            && words.Required("the imaginary part") is var second
            && Words.TryReal(value, out var real)
        )
        {
            return Words.TryReal(second, out var imaginary)
                ? Math.Sqrt((real * real) + (imaginary * imaginary)).ToString(CultureInfo.InvariantCulture)
                : second;
        }

        // Fortran writes 1.5D+02.
        return value.ContainsAny('D', 'd') ? value.ToString().Replace('D', 'e').Replace('d', 'e') : value;
    }

    private void Add(long row, long column, ReadOnlySpan<char> value)
    {
        if (row < 1 || row > _rows || column < 1 || column > _columns)
        {
            throw _input.Text.Error($"the entry ({row}, {column}) lies outside the {_rows} by {_columns} matrix");
        }

        var isSquare = _rows == _columns;
        _graph.Add(
            (int)row - 1,
            (int)(isSquare ? column : _rows + column) - 1,
            isSquare && _symmetry == "general" ? Direction.Directed : Direction.Unstated,
            new CostText(value)
        );
    }

    [GeneratedRegex(@"^%%?MatrixMarket\b", RegexOptions.IgnoreCase | RegexOptions.Multiline)]
    private static partial Regex Banner();

    [GeneratedRegex(
        @"matrixmarket\s+matrix\s+(coordinate|array)\s+(real|double|integer|unsigned-integer|complex|pattern)\s+(general|symmetric|skew-symmetric|hermitian)\b"
    )]
    private static partial Regex Header();
}
