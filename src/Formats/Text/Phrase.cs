using System.Globalization;
using System.Text;

namespace CstGrid.Formats.Text;

/// <summary>Pieces of messages.</summary>
internal static class Phrase
{
    private const int LongestQuote = 60;
    private const int LongestList = 8;

    /// <summary>A file's own text, cut short and without the control characters that a terminal would obey.</summary>
    public static string Quote(ReadOnlySpan<char> text) =>
        text.Length > LongestQuote ? $"'{Printable(text[..LongestQuote])}...'" : $"'{Printable(text)}'";

    public static string Printable(ReadOnlySpan<char> text) =>
        string.Concat(text.ToString().Select(letter => char.IsControl(letter) ? ' ' : letter));

    /// <summary>Replaces any half of a surrogate pair, which no file could hold.</summary>
    public static string WithWholeCharacters(string text) => Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text));

    /// <summary>The first few, quoted.</summary>
    public static string List(IReadOnlyList<string> texts)
    {
        var shown = string.Join(", ", texts.Take(LongestList).Select(text => Quote(text)));
        return texts.Count > LongestList ? $"{shown} and {Number(texts.Count - LongestList)} more" : shown;
    }

    public static string Megabytes(long bytes) => $"{Number((long)Math.Ceiling(bytes / 1e6))} MB";

    public static string Count(long count, string one, string? many = null)
    {
        var plural = many ?? one + "s";
        return $"{Number(count)} {(count == 1 ? one : plural)}";
    }

    public static string Number(long number) => number.ToString("N0", CultureInfo.InvariantCulture);

    public static string Number(decimal number) => number.ToString(CultureInfo.InvariantCulture);
}
