using System.Text.RegularExpressions;
using CstGrid.Formats.Text;

namespace CstGrid.Formats;

/// <summary>Almost any text passes for an edge list, so the files most often given by mistake are named and refused.</summary>
internal static partial class ForeignFormats
{
    public static string? Describe(Sample sample)
    {
        var first = sample.Lines.FirstOrDefault("");
        var kind = first switch
        {
            _ when first.StartsWith("version https://git-lfs", StringComparison.Ordinal) =>
                "a Git LFS pointer; fetch the real file with 'git lfs pull'",
            _ when XmlElements.RootOf(sample)?.ToLowerInvariant() == "html" => "a web page; download the raw file",
            _ when first.StartsWith("<?xml", StringComparison.Ordinal)
                    || XmlElements.RootOf(sample) is "gexf" or "gxl" or "svg" =>
                "XML that is truncated, or is neither GraphML nor SNDlib; save the graph as GraphML",
            _ when Json().IsMatch(first) => "JSON or a list in brackets; save the graph as an edge list or GraphML",
            _ when OtherGraphFormat().IsMatch(first) =>
                "a graph format that is not read here; save the graph as an edge list or GraphML",
            _ when sample
                    .Lines.Take(50)
                    .Count(line =>
                        line.Contains(" -- ", StringComparison.Ordinal)
                        || line.Contains(" -> ", StringComparison.Ordinal)
                    )
                    > Math.Min(sample.Lines.Count, 50) / 2 =>
                "a list of edges with arrows; take the arrows out, or wrap it in 'graph { }' to make it DOT",
            _ when sample.Opening.Count(DimacsEdge().IsMatch) >= Math.Max(2, sample.Opening.Count() - 2) =>
                "DIMACS without its 'p' line; add 'p edge VERTICES EDGES' at the top",
            _ when sample.Lines.Count == 0 && DimacsComment().IsMatch(sample.Text) =>
                "DIMACS that ends before its 'p' line; is it truncated?",
            _ => null,
        };
        return kind is null
            ? null
            : $"the file looks like {kind} (--input-format edgelist reads it as rows of edges all the same)";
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
