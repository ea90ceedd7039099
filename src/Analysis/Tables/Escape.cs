using System.Net;
using System.Text;
using System.Text.RegularExpressions;

namespace CstGrid.Analysis.Tables;

/// <summary>Keeps users' text from being read as markup or as a formula.</summary>
public static partial class Escape
{
    public static string Markdown(string text) => string.Concat(ControlCharacters(text).Select(InMarkdown));

    /// <summary>At the start of a line, text could also open a heading or a list.</summary>
    public static string MarkdownParagraph(string text) => BlockMarker().Replace(Markdown(text.TrimStart()), @"\$0");

    /// <summary>One word for a POSIX shell, in quotes if it needs them.</summary>
    public static string ShellWord(string text)
    {
        var isPlain =
            text.Length > 0 && text.All(letter => char.IsAsciiLetterOrDigit(letter) || "-_.=+@/,:".Contains(letter));
        return isPlain ? text : $"'{text.Replace("'", @"'\''", StringComparison.Ordinal)}'";
    }

    public static string Latex(string text) => string.Concat(ControlCharacters(text).Select(InLatex));

    public static string Html(string text) => WebUtility.HtmlEncode(ControlCharacters(text));

    /// <summary>Replaces what XML forbids and what could steer a terminal.</summary>
    internal static string ControlCharacters(string text) =>
        string.Concat(text.EnumerateRunes().Select(rune => IsForbidden(rune) ? "\uFFFD" : rune.ToString()));

    /// <summary>
    /// A spreadsheet evaluates a cell that starts like a formula, even a quoted one, unless an apostrophe comes first.
    /// </summary>
    internal static string Spreadsheet(string text)
    {
        var startsLikeFormula = text.AsSpan().TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r' or '\n', ..];
        return startsLikeFormula ? "'" + text : text;
    }

    // The last character of "## ", "- ", "+ ", "1. " or "1) ".
    [GeneratedRegex(@"((?<=^#*)#|^[-+]|(?<=^[0-9]+)[.)])(?= )")]
    private static partial Regex BlockMarker();

    private static bool IsForbidden(Rune rune) => Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF;

    private static string InMarkdown(char letter) =>
        letter switch
        {
            '<' => "&lt;",
            '>' => "&gt;",
            '&' => "&amp;",
            '\\' or '`' or '*' or '_' or '[' or ']' or '|' or '~' or '$' => $"\\{letter}",
            _ => letter.ToString(),
        };

    private static string InLatex(char letter) =>
        letter switch
        {
            '&' or '%' or '$' or '#' or '_' or '{' or '}' => $"\\{letter}",
            '\\' => @"\textbackslash{}",
            '~' => @"\textasciitilde{}",
            '^' => @"\textasciicircum{}",
            '<' => @"\textless{}",
            '>' => @"\textgreater{}",
            '|' => @"\textbar{}",

            // At the start of a row, these would be read as options of the line break before them.
            '[' or ']' or '*' => $"{{{letter}}}",
            'µ' => @"\textmu{}",
            '∞' => @"$\infty$",
            '≥' => @"$\geq$",
            '–' => "--",
            '\uFFFD' => "?",
            _ => letter.ToString(),
        };
}
