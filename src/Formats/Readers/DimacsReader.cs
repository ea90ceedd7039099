using System.Text.RegularExpressions;
using CstGrid.Formats.Building;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Readers;

/// <summary>The DIMACS challenge formats, and PACE's, whose edge lines have no letter in front.</summary>
internal static partial class DimacsReader
{
    private const string CommentMarks = "cC#%";

    // In a short file, half the declared edges more likely means that the rest were lost.
    private const int FewestHalved = 100;

    public static bool Recognises(Sample sample) =>
        Opening(sample).Any(KnownProblem().IsMatch)
        || (
            Opening(sample).ToArray() is [var first, var second, ..]
            && OtherProblem().IsMatch(first)
            && Record().IsMatch(second)
            && !RecognisesPace(sample)
        );

    public static bool RecognisesPace(Sample sample) => Opening(sample).Any(PaceProblem().IsMatch);

    public static void Read(GraphInput input)
    {
        var text = input.Text;
        input.SkipTo(ProblemLine(), "the 'p' line", CommentMarks);
        var header = new Words(text);
        header.Next();
        var kind = header.Next().ToString().ToLowerInvariant();
        if (kind is "cnf" or "wcnf" or "sat" or "hs" or "htd")
        {
            throw text.Error($"'p {kind}' starts a formula or a hypergraph, not a graph");
        }

        // The crossing-minimisation format counts the two sides of a bipartite graph apart.
        var vertices =
            kind == "ocr"
                ? int.CreateSaturating(header.Whole("the number of vertices"))
                    + (long)int.CreateSaturating(header.Whole("the number of vertices"))
                : header.Whole("the number of vertices");
        var declared = header.Whole("the number of edges");
        var graph = input.NumberedGraph(vertices, declared);
        while (text.NextContent(CommentMarks))
        {
            ReadRecord(text, graph, kind);
        }

        if (kind is "edge" or "edges" or "col" && graph.Records >= FewestHalved && declared == 2L * graph.Records)
        {
            input.Notices.Add(
                $"the file declares {Phrase.Number(declared)} edges and lists half as many; took its header to count each edge twice"
            );
            return;
        }

        input.CheckCount(graph.Records, declared, "edges");
    }

    private static IEnumerable<string> Opening(Sample sample) => sample.Lines.Where(line => line[0] != 'c').Take(10);

    private static void ReadRecord(LineReader text, GraphBuilder graph, string kind)
    {
        var words = new Words(text);
        var letter = char.IsAsciiDigit(words.Rest[0]) ? "e" : words.Next();
        if (letter is "n" or "v" or "d" or "x")
        {
            return;
        }

        if (letter is not ("e" or "a" or "E" or "A"))
        {
            throw text.Error($"expected an edge such as 'e 1 2', found {Phrase.Quote(text.Line)}");
        }

        var (from, to) = (graph.Vertex(ref words), graph.Vertex(ref words));
        if (kind == "min")
        {
            // A flow arc's cost follows its two capacities.
            words.Next();
            words.Next();
        }

        var first = words.Next();
        var second = words.Next();
        graph.Add(
            from,
            to,
            letter is "a" or "A" ? Direction.Directed : Direction.Unstated,
            second.IsEmpty ? new CostText(first) : new CostText(default, first, second)
        );
    }

    [GeneratedRegex(@"^[pP]\s+[A-Za-z]\S*(\s|$)")]
    private static partial Regex ProblemLine();

    [GeneratedRegex(@"^p\s+[a-z]{2,}\s+\d+\s+\d+")]
    private static partial Regex OtherProblem();

    [GeneratedRegex(@"^(e\s+\d+\s+\d+|a\s+\d+\s+\d+\s+\S+|\d+\s+\d+)$")]
    private static partial Regex Record();

    [GeneratedRegex(
        @"^p\s+(edges?|col|clq|sp|max|min|asn|mat|graph|w?cnf|hs|htd)(\s+[-+0-9]|$)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex KnownProblem();

    [GeneratedRegex(@"^p\s+(tw|td|tdp|cep|tww|ocr|ds|vc)\s+[-+0-9]")]
    private static partial Regex PaceProblem();
}
