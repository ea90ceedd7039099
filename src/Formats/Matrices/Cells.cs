using CstGrid.Formats.Building;

namespace CstGrid.Formats.Matrices;

/// <summary>The spellings of a matrix's entries.</summary>
internal static class Cells
{
    private const int LongestWord = 10;

    public static Cell KindOf(ReadOnlySpan<char> entry)
    {
        if (entry.IsEmpty)
        {
            return Cell.Missing;
        }

        if (CostParser.LooksNumeric(entry))
        {
            var exponent = entry.IndexOfAny('e', 'E', 'p');
            var digits = exponent < 0 ? entry : entry[..exponent];
            return digits.ContainsAnyInRange('1', '9') ? Cell.Weight : Cell.Zero;
        }

        if (entry.Length > LongestWord)
        {
            return Cell.Text;
        }

        return entry.ToString().ToLowerInvariant() switch
        {
            "-" or "--" or "\u2013" or "\u2014" or "." or "false" => Cell.Missing,
            "na" or "n/a" or "nan" or "null" or "none" => Cell.Missing,
            "inf" or "+inf" or "infinity" or "\u221E" => Cell.Infinite,
            "true" or "x" => Cell.Tick,
            _ => Cell.Text,
        };
    }

    public static bool IsText(string entry) => KindOf(entry) == Cell.Text;

    public static bool IsEdge(string entry) => KindOf(entry) is Cell.Weight or Cell.Tick;

    /// <summary>Whether an entry says only yes or no.</summary>
    public static bool IsBit(string entry) =>
        KindOf(entry) switch
        {
            Cell.Weight => entry.AsSpan().TrimEnd("0+eE") is "1." or "1," || entry == "1",
            Cell.Text => false,
            _ => true,
        };
}
