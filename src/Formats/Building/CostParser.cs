using System.Globalization;
using System.Text.RegularExpressions;
using CstGrid.Core;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Building;

/// <summary>Reads costs exactly, with a decimal point or a decimal comma, and holds a file to one of the two.</summary>
internal sealed partial class CostParser(LineReader text, string? decimalMark)
{
    // Far above any cost that can be used, and low enough that sums of costs cannot overflow.
    private const decimal Largest = 1e18m;

    private const char UnicodeMinus = '\u2212';

    private readonly char? _chosenMark = decimalMark?.ToLowerInvariant() switch
    {
        null => null,
        "point" or "." => '.',
        "comma" or "," => ',',
        _ => throw new InputException($"unknown decimal mark {Phrase.Quote(decimalMark)}; choose from point, comma"),
    };

    public DecimalMarks Marks { get; } = new(text);

    /// <summary>
    /// Whether a point may group thousands, as it does where spreadsheets separate fields by semicolons.
    /// </summary>
    public bool PointIsDoubtful { get; set; }

    public static bool LooksNumeric(ReadOnlySpan<char> value) =>
        Words.TryWhole(value, out _) || Numeric().IsMatch(value) || HexFloat.TryParse(value, out _);

    /// <param name="doubtfulMark">A mark that was taken for decimals, and may yet prove to group thousands.</param>
    public decimal Parse(ReadOnlySpan<char> value, string what, int line, out char? doubtfulMark)
    {
        doubtfulMark = null;
        var written = WithoutSpacedThousands(value.Trim());
        var plain = HexFloat.TryParse(written, out var exact)
            ? exact.ToString("R", CultureInfo.InvariantCulture)
            : WithDecimalPoint(written, line, out doubtfulMark);
        if (plain.StartsWith(UnicodeMinus))
        {
            plain = $"-{plain[1..]}";
        }

        var parsed = decimal.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        if (!parsed || Math.Abs(number) > Largest)
        {
            var fault = Words.TryReal(plain, out _) ? "too large" : "not a finite number";
            throw text.ErrorAt(line, $"the {what} {Phrase.Quote(written)} is {fault}");
        }

        return number;
    }

    /// <inheritdoc cref="DecimalMarks.Finish"/>
    public string? Finish() => Marks.Finish(PointIsDoubtful);

    private static ReadOnlySpan<char> WithoutSpacedThousands(ReadOnlySpan<char> value)
    {
        if (value.ContainsAny(' ', '\u00A0', '\u202F') && SpacedThousands().IsMatch(value))
        {
            return string.Concat(value.ToString().Split());
        }

        return value;
    }

    private static string SwapPointsAndCommas(string value) =>
        value.Replace('.', '\0').Replace(',', '.').Replace('\0', ',');

    /// <summary>Respells a number with a point for its decimal mark, and nothing between its thousands.</summary>
    private ReadOnlySpan<char> WithDecimalPoint(ReadOnlySpan<char> value, int line, out char? doubtfulMark)
    {
        doubtfulMark = null;
        var lastMark = value.LastIndexOfAny('.', ',');
        if (lastMark < 0)
        {
            return value;
        }

        var mark = _chosenMark ?? Marks.Note(value, value[lastMark], line);
        if (_chosenMark is null && Marks.IsDoubtful(value, value[lastMark]))
        {
            doubtfulMark = mark;
        }

        if (mark == '.' && !value.Contains(','))
        {
            return value;
        }

        var withPoint = mark == '.' ? value.ToString() : SwapPointsAndCommas(value.ToString());
        return Grouped().IsMatch(withPoint) ? withPoint.Replace(",", "", StringComparison.Ordinal) : withPoint;
    }

    [GeneratedRegex(@"^[-+\u2212]?[.,]?[0-9][0-9.,]*([eE][-+]?[0-9]+)?$")]
    private static partial Regex Numeric();

    [GeneratedRegex(@"^[-+\u2212]?[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]*)?$")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"^[-+\u2212]?[1-9][0-9]{0,2}(\s[0-9]{3})+([.,][0-9]*)?$")]
    private static partial Regex SpacedThousands();
}
