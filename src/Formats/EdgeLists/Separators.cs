using System.Text.RegularExpressions;
using CstGrid.Core;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.EdgeLists;

/// <summary>Works out what sets a table's fields apart. A space stands for any run of white space.</summary>
internal static partial class Separators
{
    private const int LongestExaminedLine = 4096;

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
        var announced = Announced(sample.Lines.FirstOrDefault(""));
        if (announced is not null)
        {
            return announced.Value;
        }

        var lines = sample.Lines.Select(MaskFreeText).Where(HasField).ToArray();
        var candidates = MixesTabsAndSpaces(lines) ? ";,|" : "\t;,|";
        var best = ' ';
        var bestScore = 0;
        foreach (var separator in candidates)
        {
            var score = Score(lines, separator);
            if (score > bestScore)
            {
                best = separator;
                bestScore = score;
            }
        }

        return best;
    }

    // Quoted text, remarks and NetworkX's attributes may hold anything.
    private static string MaskFreeText(string line) =>
        FreeText().Replace(line[..Math.Min(line.Length, LongestExaminedLine)], "x");

    private static bool HasField(string line) => line.AsSpan().ContainsAnyExcept(",;|\t ");

    /// <summary>
    /// A point for each line that it splits, and another for each of the commonest width. Nothing unless it splits half
    /// the lines.
    /// </summary>
    private static int Score(string[] lines, char separator)
    {
        var split = lines.Where(line => Separates(line, separator)).ToArray();
        if (split.Length == 0 || 2 * split.Length < lines.Length)
        {
            return 0;
        }

        var linesByWidth = split.CountBy(line => line.AsSpan().Count(separator));
        return split.Length + linesByWidth.Max(group => group.Value);
    }

    // A row without a tab is no title if it is two numbers, or if it follows rows that have tabs and no spaces.
    private static bool MixesTabsAndSpaces(string[] lines)
    {
        if (lines.Any(SpacedNumbers().IsMatch))
        {
            return true;
        }

        var tabsStop = lines.SkipWhile(line => !HasTab(line)).Any(line => !HasTab(line));
        return tabsStop && !lines.Any(line => HasTab(line) && line.Contains(' ', StringComparison.Ordinal));
    }

    private static bool HasTab(string line) => line.Contains('\t', StringComparison.Ordinal);

    private static bool Separates(string line, char separator)
    {
        if (!line.AsSpan().Trim(separator).Contains(separator))
        {
            return false;
        }

        return separator switch
        {
            '\t' => !TabAsPadding().IsMatch(line),
            ',' => !DecimalCommas().IsMatch(line) && !TwoNumbers().IsMatch(line),
            _ => !TwoNumbers().IsMatch(line),
        };
    }

    [GeneratedRegex("""(?<![^\s,;|])"[^"]*("|$)("[^"]*("|$))*|\s\{.*|\s#\s.*""")]
    private static partial Regex FreeText();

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
