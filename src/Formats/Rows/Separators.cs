using System.Text.RegularExpressions;
using CstGrid.Core;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Rows;

/// <summary>Works out what sets a table's fields apart.</summary>
internal static partial class Separators
{
    /// <summary>Stands for any run of spaces and tabs.</summary>
    public const char WhiteSpace = ' ';

    private const int LongestExaminedLine = 4096;
    private const string Usual = ",;|\t ";

    public static char Parse(string name) =>
        name.ToLowerInvariant() switch
        {
            "comma" => ',',
            "semicolon" => ';',
            "tab" or "\\t" => '\t',
            "space" or "whitespace" => WhiteSpace,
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

        var startsWithBlankCorner = sample.Lines is [[',', ..], [not ',', ..], ..];
        if (startsWithBlankCorner && sample.Lines.TrueForAll(line => line.Contains(',', StringComparison.Ordinal)))
        {
            return ',';
        }

        if (HasEmptyTabbedCells(sample))
        {
            return '\t';
        }

        var lines = sample.Lines.Select(MaskFreeText).Where(MaySplit).ToArray();
        var candidates = MixesTabsAndSpaces(lines) ? ";,|" : "\t;,|";
        var best = WhiteSpace;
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

    // Quoted text, tuples, remarks and NetworkX's attributes may hold anything.
    private static string MaskFreeText(string line) =>
        FreeText().Replace(line[..Math.Min(line.Length, LongestExaminedLine)], "x");

    // A lone word, such as a vertex without neighbours, speaks for no separator.
    private static bool MaySplit(string line) =>
        line.AsSpan().ContainsAnyExcept(Usual) && line.AsSpan().ContainsAny(Usual);

    /// <summary>
    /// Tabs in a run mostly align columns. Under a header that has a tab for each, they part empty cells.
    /// </summary>
    private static bool HasEmptyTabbedCells(Sample sample)
    {
        using var text = sample.Open();
        if (!text.NextContent("#%") || text.Line.Contains("\t\t", StringComparison.Ordinal))
        {
            return false;
        }

        var mostTabs = text.Line.Count('\t');
        var hasRun = false;
        for (var row = 0; row < sample.Lines.Count && mostTabs >= 2 && text.NextContent("#%"); row++)
        {
            if (text.Line.Count('\t') > mostTabs || text.Line.StartsWith('\t'))
            {
                return false;
            }

            hasRun |= text.Line.Contains("\t\t", StringComparison.Ordinal);
        }

        return hasRun;
    }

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

    [GeneratedRegex(
        """(?<![^\s,;|])"[^"]*("|$)("[^"]*("|$))*|(?<![^\s,;|])\((?=[^)]*, |\()([^()]|\([^()]*\))*\)|\s\{.*|\s#\s.*"""
    )]
    private static partial Regex FreeText();

    // After another separator, in runs that align columns, or mixed with spaces between numbers.
    [GeneratedRegex(@"^[^\t]*[,;]\t|^[^\t]+\t\t+[^\t]+(\t+[^\t]+)*$|^[0-9]+\t[0-9]+ +[0-9.]+$")]
    private static partial Regex TabAsPadding();

    [GeneratedRegex(@"^[^\s,]+\s+[^\s,]+(\s+-?[0-9]+(,[0-9]+)?)+$")]
    private static partial Regex DecimalCommas();

    [GeneratedRegex(@"^[0-9]+ +[0-9]+(\s|$)")]
    private static partial Regex SpacedNumbers();

    [GeneratedRegex(@"^[0-9]+\s+[0-9]+\s+[^\s,;|]")]
    private static partial Regex TwoNumbers();
}
