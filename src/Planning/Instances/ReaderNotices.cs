using CstGrid.Formats.Loading;
using CstGrid.Planning.Checks;

namespace CstGrid.Planning.Instances;

/// <summary>Passes on what the reader noticed in a file, once for all the graphs that share a notice.</summary>
internal static class ReaderNotices
{
    private const int MaxPerFile = 8;

    public static void PassOn(IReadOnlyList<LoadedGraph> graphs, string fileName, Findings findings)
    {
        var copiesByNotice = graphs
            .SelectMany((graph, index) => graph.Notices.Select(text => (Text: text, Copy: index + 1)))
            .GroupBy(notice => notice.Text, notice => notice.Copy)
            .ToList();
        foreach (var copies in copiesByNotice.Take(MaxPerFile))
        {
            var subject = DescribeCopies(fileName, [.. copies], graphs.Count);
            findings.Notice($"{subject}: {copies.Key}");
        }

        var leftOut = copiesByNotice.Count - MaxPerFile;
        if (leftOut > 0)
        {
            findings.Notice($"{fileName}: {leftOut:N0} more notices; 'cstgrid info' shows a graph's own");
        }
    }

    private static string DescribeCopies(string fileName, int[] copies, int graphCount)
    {
        if (copies.Length == graphCount)
        {
            return fileName;
        }

        var first = $"{fileName}#{copies[0]}";
        var hasOthers = copies.Length > 1 && copies.Length < graphCount;
        return hasOthers ? $"{first} and {copies.Length - 1:N0} more" : first;
    }
}
