using System.Text.RegularExpressions;
using CstGrid.Core;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.EdgeLists;

/// <summary>Works out what sets a table's fields apart. A space stands for any run of white space.</summary>
internal static partial class Separators
{
    public static char Parse(string name) =>
        name.ToLowerInvariant() switch
        {
            "comma" => ',',
            "semicolon" => ';',
            "tab" or "\\t" => '\t',
            "space" or "whitespace" => ' ',
            "pipe" => '|',
            [not '"'] => name[0],
            _ => throw new InputException(
                $"unknown separator {Phrase.Quote(name)}; use comma, semicolon, tab, space, pipe or one character"
            ),
        };

    /// <summary>The separator that Excel's "sep=;" line names, if this is one.</summary>
    public static char? Announced(ReadOnlySpan<char> line) =>
        line.Trim('"') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', var separator] ? separator : null;

    public static char Guess(Sample sample)
    {
        if (sample.Lines is [var first, ..] && Announced(first) is { } announced)
        {
            return announced;
        }

        // Quoted text and NetworkX's attributes may hold anything.
        var lines = sample
            .Lines.Select(line => Opaque().Replace(line[..Math.Min(line.Length, 4096)], "x"))
            .Where(line => line.AsSpan().ContainsAnyExcept(",;|\t "))
            .ToArray();
        var (best, bestScore) = (' ', 0);
        foreach (var separator in MixesTabsAndSpaces(lines) ? ";,|" : "\t;,|")
        {
            var widths = lines
                .Where(line => Separates(line, separator))
                .Select(line => line.AsSpan().Count(separator))
                .ToArray();
            var score =
                2 * widths.Length < lines.Length
                    ? 0
                    : widths.Length
                        + widths.CountBy(width => width).Select(group => group.Value).DefaultIfEmpty().Max();
            (best, bestScore) = score > bestScore ? (separator, score) : (best, bestScore);
        }

        return best;
    }

    // A row without a tab is no title if it is two numbers, or if it follows rows that have tabs and no spaces.
    private static bool MixesTabsAndSpaces(string[] lines) =>
        lines.Any(SpacedNumbers().IsMatch)
        || (
            lines.SkipWhile(line => !HasTab(line)).Any(line => !HasTab(line))
            && !lines.Any(line => HasTab(line) && line.Contains(' ', StringComparison.Ordinal))
        );

    private static bool HasTab(string line) => line.Contains('\t', StringComparison.Ordinal);

    private static bool Separates(string line, char separator) =>
        line.AsSpan().Trim(separator).Contains(separator)
        && separator switch
        {
            '\t' => !TabAsPadding().IsMatch(line),
            _ => !(separator == ',' && DecimalCommas().IsMatch(line)) && !TwoNumbers().IsMatch(line),
        };

    [GeneratedRegex("""(?<![^\s,;|])"[^"]*("|$)("[^"]*("|$))*|\s\{.*|\s#\s.*""")]
    private static partial Regex Opaque();

    // After another separator, in runs that align columns, or mixed with spaces between numbers.
    [GeneratedRegex(@"^[^\t]*[,;]\t|^[^\t]+\t\t+[^\t]+(\t+[^\t]+)*$|^\d+\t\d+ +[\d.]+$")]
    private static partial Regex TabAsPadding();

    [GeneratedRegex(@"^[^\s,]+\s+[^\s,]+(\s+-?\d+(,\d+)?)+$")]
    private static partial Regex DecimalCommas();

    [GeneratedRegex(@"^\d+ +\d+(\s|$)")]
    private static partial Regex SpacedNumbers();

    [GeneratedRegex(@"^\d+\s+\d+\s+[^\s,;|]")]
    private static partial Regex TwoNumbers();
}
