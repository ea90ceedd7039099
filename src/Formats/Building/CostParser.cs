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
    private const string Choice = "set --decimal-mark to point or comma";

    private const char UnicodeMinus = '\u2212';

    private readonly char? _chosenMark = decimalMark?.ToLowerInvariant() switch
    {
        null => null,
        "point" or "." => '.',
        "comma" or "," => ',',
        _ => throw new InputException($"unknown decimal mark {Phrase.Quote(decimalMark)}; choose from point, comma"),
    };

    private MarkedNumber? _firstMarked;

    // Set by the first number whose mark cannot be grouping thousands.
    private bool _markIsCertain;

    /// <summary>
    /// Whether a point may group thousands, as it does where spreadsheets separate fields by semicolons.
    /// </summary>
    public bool PointIsDoubtful { get; set; }

    public static bool LooksNumeric(ReadOnlySpan<char> value) =>
        Words.TryWhole(value, out _) || Numeric().IsMatch(value);

    public decimal Parse(ReadOnlySpan<char> value, string what, int line)
    {
        var written = WithoutSpacedThousands(value.Trim());
        var plain = WithDecimalPoint(written, line);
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

    /// <summary>Refuses a file in which every comma could as well group thousands.</summary>
    /// <returns>A notice, if the same doubt hangs over its points.</returns>
    public string? Finish()
    {
        if (_markIsCertain || _firstMarked is null)
        {
            return null;
        }

        var quoted = Phrase.Quote(_firstMarked.Text);
        var line = _firstMarked.Line;
        if (_firstMarked.Mark == ',')
        {
            throw text.ErrorAt(line, $"the comma in {quoted} may mark decimals or thousands; {Choice}");
        }

        if (!PointIsDoubtful)
        {
            return null;
        }

        return $"read the point in {quoted} (line {line}) as a decimal point; "
            + "if it groups thousands, set --decimal-mark comma";
    }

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
    private ReadOnlySpan<char> WithDecimalPoint(ReadOnlySpan<char> value, int line)
    {
        var lastMark = value.LastIndexOfAny('.', ',');
        if (lastMark < 0)
        {
            return value;
        }

        var mark = _chosenMark ?? value[lastMark];
        if (_chosenMark is null)
        {
            NoteMark(value, mark, line);
        }

        if (mark == '.' && !value.Contains(','))
        {
            return value;
        }

        var withPoint = mark == '.' ? value.ToString() : SwapPointsAndCommas(value.ToString());
        return Grouped().IsMatch(withPoint) ? withPoint.Replace(",", "", StringComparison.Ordinal) : withPoint;
    }

    private void NoteMark(ReadOnlySpan<char> value, char mark, int line)
    {
        _firstMarked ??= new MarkedNumber(value.ToString(), mark, line);
        if (_firstMarked.Mark != mark && LooksNumeric(value))
        {
            var first = $"{Phrase.Quote(_firstMarked.Text)} (line {_firstMarked.Line})";
            throw text.ErrorAt(line, $"{Phrase.Quote(value)} and {first} use different decimal marks; {Choice}");
        }

        _markIsCertain = _markIsCertain || !Thousands().IsMatch(value);
    }

    [GeneratedRegex(@"^[-+\u2212]?[.,]?[0-9][0-9.,]*([eE][-+]?[0-9]+)?$")]
    private static partial Regex Numeric();

    [GeneratedRegex(@"^[-+\u2212]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex Thousands();

    [GeneratedRegex(@"^[-+\u2212]?[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]*)?$")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"^[-+\u2212]?[1-9][0-9]{0,2}(\s[0-9]{3})+([.,][0-9]*)?$")]
    private static partial Regex SpacedThousands();

    private sealed record MarkedNumber(string Text, char Mark, int Line);
}
