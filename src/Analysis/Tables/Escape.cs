using System.Net;

namespace CstGrid.Analysis.Tables;

/// <summary>Keeps users' text from being read as markup or as a formula.</summary>
public static class Escape
{
    /// <summary>Replaces what XML forbids and what could steer a terminal.</summary>
    public static string ControlCharacters(string text) =>
        string.Concat(
            text.EnumerateRunes()
                .Select(rune =>
                    System.Text.Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF ? "\uFFFD" : rune.ToString()
                )
        );

    public static string Html(string text) => WebUtility.HtmlEncode(ControlCharacters(text));

    /// <summary>A spreadsheet evaluates a cell that starts like a formula, even a quoted one, unless an apostrophe comes first.</summary>
    public static string Spreadsheet(string text) =>
        text.AsSpan().TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r' or '\n', ..] ? "'" + text : text;

    public static string Markdown(string text) =>
        string.Concat(
            ControlCharacters(text)
                .Select(letter =>
                    letter switch
                    {
                        '<' => "&lt;",
                        '>' => "&gt;",
                        '&' => "&amp;",
                        '\\' or '`' or '*' or '_' or '[' or ']' or '|' or '~' or '$' => $"\\{letter}",
                        _ => letter.ToString(),
                    }
                )
        );

    public static string Latex(string text) =>
        string.Concat(
            ControlCharacters(text)
                .Select(letter =>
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
                        '–' => "--",
                        '\uFFFD' => "?",
                        _ => letter.ToString(),
                    }
                )
        );
}
