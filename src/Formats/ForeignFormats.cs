using System.Text.RegularExpressions;
using CstGrid.Formats.Text;

namespace CstGrid.Formats;

/// <summary>
/// Almost any text passes for an edge list, so the files most often given by mistake are named and refused.
/// </summary>
internal static partial class ForeignFormats
{
    private const int LinesSearchedForArrows = 50;

    /// <returns>Why the file is refused, or null if it may well be an edge list.</returns>
    public static string? Describe(Sample sample)
    {
        var kind = KindOf(sample);
        if (kind is null)
        {
            return null;
        }

        return $"the file looks like {kind} (--input-format edgelist reads it as rows of edges all the same)";
    }

    private static string? KindOf(Sample sample)
    {
        var first = sample.Lines.FirstOrDefault("");
        if (first.StartsWith("version https://git-lfs", StringComparison.Ordinal))
        {
            return "a Git LFS pointer; fetch the real file with 'git lfs pull'";
        }

        var root = XmlElements.RootOf(sample);
        if (root?.ToLowerInvariant() is "html")
        {
            return "a web page; download the raw file";
        }

        if (first.StartsWith("<?xml", StringComparison.Ordinal) || root is "gexf" or "gxl" or "svg")
        {
            return "XML that is truncated, or is neither GraphML nor SNDlib; save the graph as GraphML";
        }

        if (Json().IsMatch(first))
        {
            return "JSON or a list in brackets; save the graph as an edge list or GraphML";
        }

        if (OtherGraphFormat().IsMatch(first))
        {
            return "a graph format that is not read here; save the graph as an edge list or GraphML";
        }

        if (MostLinesHaveArrows(sample))
        {
            return "a list of edges with arrows; take the arrows out, or wrap it in 'graph { }' to make it DOT";
        }

        if (OpensWithDimacsEdges(sample))
        {
            return "DIMACS without its 'p' line; add 'p edge VERTICES EDGES' at the top";
        }

        if (sample.Lines.Count == 0 && DimacsComment().IsMatch(sample.Text))
        {
            return "DIMACS that ends before its 'p' line; is it truncated?";
        }

        return null;
    }

    private static bool MostLinesHaveArrows(Sample sample)
    {
        var lines = sample.Lines.Take(LinesSearchedForArrows).ToArray();
        return lines.Count(HasArrow) > lines.Length / 2;
    }

    private static bool HasArrow(string line) =>
        line.Contains(" -- ", StringComparison.Ordinal) || line.Contains(" -> ", StringComparison.Ordinal);

    private static bool OpensWithDimacsEdges(Sample sample)
    {
        var lines = sample.Opening.ToArray();
        return lines.Count(DimacsEdge().IsMatch) >= Math.Max(2, lines.Length - 2);
    }

    [GeneratedRegex("""^(\{\s*("|$)|\[\s*([\[{("]|$))""")]
    private static partial Regex Json();

    [GeneratedRegex(@"^(LEDA\.GRAPH|nodedef>|\(tlp\s|@nodes$|dl\s+n\s*=|\*node data)", RegexOptions.IgnoreCase)]
    private static partial Regex OtherGraphFormat();

    [GeneratedRegex(@"^e\s+\d+\s+\d+$|^a\s+\d+\s+\d+\s+\d+$")]
    private static partial Regex DimacsEdge();

    [GeneratedRegex(@"^c (\S+:|[-=*]{3}|\S+ [A-Za-z])", RegexOptions.Multiline)]
    private static partial Regex DimacsComment();
}
