using System.Text.RegularExpressions;
using CstGrid.Formats.Rows;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.EdgeLists;

/// <summary>The edge lists of the KONECT collection, whose rows are "from to weight time".</summary>
internal static partial class Konect
{
    public static bool Wrote(TableSample sample) => sample.Comments.Exists(comment => Opening().IsMatch(comment.Text));

    /// <summary>Whether the two columns stand for the sides of a bipartite graph, each numbered from 1.</summary>
    public static bool IsBipartite(Sample file, TableSample sample)
    {
        if (!HasBorrowedBanner(file))
        {
            return sample.Comments.Exists(comment => Opening().Match(comment.Text).Groups["kind"].Value == "bip");
        }

        var sizes = WordsOf(BannerAndSizes().Match(file.Text).Groups["sizes"].Value);
        return sizes[1] != sizes[2];
    }

    /// <summary>
    /// Some are passed on under a Matrix Market banner. Their sizes stay in a comment, "% edges rows columns", and
    /// no size line follows.
    /// </summary>
    public static bool HasBorrowedBanner(Sample sample)
    {
        var match = BannerAndSizes().Match(sample.Text);
        if (!match.Success || sample.Lines.Count == 0)
        {
            return false;
        }

        var sizes = WordsOf(match.Groups["sizes"].Value);
        var first = WordsOf(sample.Lines[0]);
        if (first.Length != 3)
        {
            return first.Length > 1;
        }

        // A true size line would leave room for the entries below it.
        return !first.Order().SequenceEqual(sizes.Order()) && sample.Lines.Skip(1).Any(LiesOutside);

        bool LiesOutside(string line) => WordsOf(line).Take(2).Zip(first, Exceeds).Contains(true);
    }

    private static string[] WordsOf(string line) => line.Split([' ', '\t', ','], StringSplitOptions.RemoveEmptyEntries);

    private static bool Exceeds(string id, string size) =>
        Words.TryWhole(id, out var number) && Words.TryWhole(size, out var largest) && number > largest;

    [GeneratedRegex(@"^% ?(?<kind>sym|asym|bip)\s")]
    private static partial Regex Opening();

    [GeneratedRegex(
        @"\A\s*%%?MatrixMarket matrix coordinate[^\r\n]*\s+%[ \t]*(?<sizes>[0-9]+ [0-9]+ [0-9]+)\s*[\r\n]",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex BannerAndSizes();
}
