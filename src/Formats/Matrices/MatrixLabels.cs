using CstGrid.Formats.Building;
using CstGrid.Formats.Rows;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Matrices;

/// <summary>The signs by which a matrix's first row and first column show that they hold labels.</summary>
internal static class MatrixLabels
{
    // Fewer numbers may count upwards, or repeat each other, by chance.
    private const int FewestTelling = 3;

    public static bool IsHeader(SampleRow top, List<SampleRow> below)
    {
        var labels = top.Fields[1..];
        if (labels.Contains(""))
        {
            return false;
        }

        var words = top.Fields.Count(Cells.IsText);
        var areWords = words > 0 && !labels.Any(label => CostParser.LooksNumeric(label));
        var areWordsAboveNumbers = words > 1 && !below[0].Fields.Any(Cells.IsText);
        if ((areWords || areWordsAboveNumbers) && AllDiffer(labels) && labels.Length > 0)
        {
            return true;
        }

        var hasBlankCorner = top[0] == "" && below.All(row => row[0] != "");
        var isOneShort = top.FieldCount + 1 == below[0].FieldCount;
        if (hasBlankCorner || (top.StartsQuoted && isOneShort))
        {
            return true;
        }

        if (top.FieldCount < FewestTelling || !AllDiffer(labels))
        {
            return false;
        }

        var firstColumn = below.Select(row => row[0]).ToArray();
        var labelsBits = labels.Length >= FewestTelling && StandsAboveBits(labels, below);
        var hasCorner = Cells.IsText(top[0]) && (Repeats(firstColumn, labels) || labelsBits);
        var lacksCorner = Repeats(firstColumn, top.Fields) && below.Exists(row => row.Width == top.FieldCount + 1);
        var numbersColumns = Counts(top.Fields) && (below.Count == top.FieldCount || StandsAboveBits(labels, below));
        var isAboveNames = isOneShort && Cells.IsText(below[0][0]) && below[0].Width == below[^1].Width;
        return hasCorner || lacksCorner || numbersColumns || isAboveNames || IsSeries(top, below);
    }

    public static bool HasRowLabels(SampleRow? header, List<SampleRow> body)
    {
        var firstColumn = body.Select(row => row[0]).ToArray();
        if (2 * firstColumn.Count(Cells.IsText) >= body.Count)
        {
            return true;
        }

        var countsRows = body.Count >= FewestTelling && Counts(firstColumn);
        var isOneTooWide = body[0].Width == body.Count + 1;
        if (header is null)
        {
            return countsRows && (isOneTooWide || StandsBesideBits(body));
        }

        var hasCorner = header[0] == "" || Repeats(firstColumn, header.Fields[1..]);
        var lacksCorner = header.FieldCount + 1 == body.Max(row => row.FieldCount);
        var standsApart = body.Count >= FewestTelling && AllDiffer(firstColumn) && StandsBesideBits(body);
        return hasCorner || lacksCorner || standsApart || (countsRows && isOneTooWide);
    }

    /// <summary>R turns the column "1" into "X1" or "V1", and "New York" into "New.York".</summary>
    public static bool Match(string row, string column) =>
        row == column || column == "V" + row || column == WithPoints(row) || column == "X" + WithPoints(row);

    /// <summary>Not so are a few numbers, or those that pandas and R give to what has no name.</summary>
    public static bool AreTelling(string[] labels)
    {
        var areFewNumbers = labels.Length < FewestTelling && labels.All(label => CostParser.LooksNumeric(label));
        return !areFewNumbers && !Counts([.. labels.Select(label => label.TrimStart('V', 'X'))]);
    }

    public static bool AllDiffer(string[] labels) => labels.Distinct().Count() == labels.Length;

    private static string WithPoints(string label) =>
        string.Concat(label.Select(letter => char.IsLetterOrDigit(letter) || letter == '_' ? letter : '.'));

    private static bool Repeats(string[] rows, string[] columns) =>
        Math.Min(rows.Length, columns.Length) >= 2
        && rows.Length <= columns.Length
        && rows.Zip(columns, Match).All(same => same);

    private static bool Counts(string[] labels)
    {
        var first = labels is ["0", ..] ? 0 : 1;
        return labels.Index().All(label => label.Item == $"{first + label.Index}");
    }

    /// <summary>Whether a word and evenly rising numbers, such as years, stand above named rows.</summary>
    private static bool IsSeries(SampleRow top, List<SampleRow> below)
    {
        var labels = top.Fields[1..];
        var numbers = Array.ConvertAll(labels, label => Words.TryWhole(label, out var number) ? number : -1);
        var steps = numbers.Zip(numbers.Skip(1), (number, next) => next - number).Distinct().ToArray();
        var risesEvenly = labels.Length >= FewestTelling && numbers[0] >= 0 && steps is [> 0];

        // So may the distances in the first row of a square matrix.
        var completesSquare = below.Count + 1 == labels.Length && numbers[0] <= 1;
        var areNamed = below.Prepend(top).All(row => Cells.IsText(row[0]) && row.Width == top.Width);
        return risesEvenly && !completesSquare && areNamed;
    }

    private static bool StandsAboveBits(string[] labels, List<SampleRow> below) =>
        !labels.All(Cells.IsBit) && below.Count >= 2 && StandsBesideBits(below);

    private static bool StandsBesideBits(List<SampleRow> body) => body.All(row => row.Fields.Skip(1).All(Cells.IsBit));
}
