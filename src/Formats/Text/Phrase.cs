using System.Globalization;

namespace CstGrid.Formats.Text;

/// <summary>Pieces of messages.</summary>
internal static class Phrase
{
    private const int LongestQuote = 60;

    /// <summary>A file's own text, cut short and without the control characters that a terminal would obey.</summary>
    public static string Quote(ReadOnlySpan<char> text) =>
        text.Length > LongestQuote ? $"'{Printable(text[..LongestQuote])}...'" : $"'{Printable(text)}'";

    public static string Printable(ReadOnlySpan<char> text) =>
        string.Concat(text.ToString().Select(letter => char.IsControl(letter) ? ' ' : letter));

    public static string Count(long count, string one, string? many = null)
    {
        var plural = many ?? one + "s";
        return $"{Number(count)} {(count == 1 ? one : plural)}";
    }

    public static string Number(long number) => number.ToString("N0", CultureInfo.InvariantCulture);

    public static string Number(decimal number) => number.ToString(CultureInfo.InvariantCulture);
}
