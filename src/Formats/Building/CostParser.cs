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

    private readonly char? _chosen = decimalMark?.ToLowerInvariant() switch
    {
        null => null,
        "point" or "." => '.',
        "comma" or "," => ',',
        _ => throw new InputException($"unknown decimal mark {Phrase.Quote(decimalMark)}; choose from point, comma"),
    };

    private (char Mark, int Line, string Value)? _first;
    private bool _markIsCertain;

    /// <summary>Whether a point may group thousands, as it does where spreadsheets separate fields by semicolons.</summary>
    public bool PointIsDoubtful { get; set; }

    public static bool LooksNumeric(ReadOnlySpan<char> value) =>
        Words.TryWhole(value, out _) || Numeric().IsMatch(value);

    public decimal Parse(ReadOnlySpan<char> value, string what, int line)
    {
        value = value.Trim();
        var plain = value =
            value.ContainsAny(' ', '\u00A0', '\u202F') && SpacedThousands().IsMatch(value)
                ? string.Concat(value.ToString().Split())
                : value;
        if (value.LastIndexOfAny('.', ',') is >= 0 and var last)
        {
            var mark = _chosen ?? NoteMark(value, value[last], line);
            plain = mark == '.' && !value.Contains(',') ? value : WithPoint(value, mark);
        }

        plain = plain is ['\u2212', .. var digits] ? $"-{digits}" : plain;
        var parsed = decimal.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        return parsed && Math.Abs(number) <= Largest
            ? number
            : throw text.ErrorAt(
                line,
                $"the {what} {Phrase.Quote(value)} is {(Words.TryReal(plain, out _) ? "too large" : "not a finite number")}"
            );
    }

    /// <summary>Refuses a file in which every comma could as well group thousands.</summary>
    /// <returns>A notice, if the same doubt hangs over its points.</returns>
    public string? Finish()
    {
        if (_markIsCertain || _first is not var (mark, line, value))
        {
            return null;
        }

        return mark == ','
                ? throw text.ErrorAt(
                    line,
                    $"the comma in {Phrase.Quote(value)} may mark decimals or thousands; {Choice}"
                )
            : PointIsDoubtful
                ? $"read the point in {Phrase.Quote(value)} (line {line}) as a decimal point; if it groups thousands, set --decimal-mark comma"
            : null;
    }

    private static string WithPoint(ReadOnlySpan<char> value, char mark)
    {
        var spelled = value.ToString();
        var swapped = mark == '.' ? spelled : spelled.Replace('.', '\0').Replace(',', '.').Replace('\0', ',');
        return Grouped().IsMatch(swapped) ? swapped.Replace(",", "", StringComparison.Ordinal) : swapped;
    }

    private char NoteMark(ReadOnlySpan<char> value, char mark, int line)
    {
        var first = _first ??= (mark, line, value.ToString());
        if (first.Mark != mark && LooksNumeric(value))
        {
            throw text.ErrorAt(
                line,
                $"{Phrase.Quote(value)} and {Phrase.Quote(first.Value)} (line {first.Line}) use different decimal marks; {Choice}"
            );
        }

        _markIsCertain = _markIsCertain || !Thousands().IsMatch(value);
        return mark;
    }

    [GeneratedRegex(@"^[-+\u2212]?[.,]?[0-9][0-9.,]*([eE][-+]?[0-9]+)?$")]
    private static partial Regex Numeric();

    [GeneratedRegex(@"^[-+\u2212]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex Thousands();

    [GeneratedRegex(@"^[-+\u2212]?[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]*)?$")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"^[-+\u2212]?[1-9][0-9]{0,2}(\s[0-9]{3})+([.,][0-9]*)?$")]
    private static partial Regex SpacedThousands();
}
