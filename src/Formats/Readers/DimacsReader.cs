using System.Text.RegularExpressions;
using CstGrid.Formats.Building;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Readers;

/// <summary>The DIMACS challenge formats, and PACE's, whose edge lines have no letter in front.</summary>
internal static partial class DimacsReader
{
    private const string CommentMarks = "cC#%";
    private const int OpeningLines = 10;

    // In a short file, half the declared edges more likely means that the rest were lost.
    private const int FewestHalved = 100;

    public static bool Recognises(Sample sample)
    {
        var lines = Opening(sample).ToArray();
        if (lines.Any(KnownProblem().IsMatch))
        {
            return true;
        }

        return lines.Length >= 2
            && OtherProblem().IsMatch(lines[0])
            && Record().IsMatch(lines[1])
            && !RecognisesPace(sample);
    }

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

        var vertices = TakeVertexCount(ref header, kind);
        var declared = header.Whole("the number of edges");
        var graph = input.NumberedGraph(vertices, declared);
        while (text.NextContent())
        {
            var line = text.Line.TrimStart();
            if (!CommentMarks.Contains(line[0], StringComparison.Ordinal))
            {
                ReadRecord(text, graph, kind);
            }
            else if (input.Options.Labels)
            {
                ReadLabel(text, graph);
            }
        }

        var isHalved = graph.Records >= FewestHalved && declared == 2L * graph.Records;
        if (isHalved && kind is "edge" or "edges" or "col")
        {
            input.Notices.Add(
                $"the file declares {Phrase.Number(declared)} edges and lists half as many; "
                    + "took its header to count each edge twice"
            );
            return;
        }

        input.CheckCount(graph.Records, declared, "edges");
    }

    private static IEnumerable<string> Opening(Sample sample) =>
        sample.Lines.Where(line => line[0] != 'c').Take(OpeningLines);

    private static long TakeVertexCount(ref Words header, string kind)
    {
        var vertices = header.Whole("the number of vertices");
        if (kind != "ocr")
        {
            return vertices;
        }

        // The crossing-minimisation format counts the two sides of a bipartite graph apart.
        var otherSide = header.Whole("the number of vertices");
        return Math.Min(vertices, int.MaxValue) + Math.Min(otherSide, int.MaxValue);
    }

    /// <summary>Our own writer keeps the ids in comments such as "c vertex 3 is Bern".</summary>
    private static void ReadLabel(LineReader text, GraphBuilder graph)
    {
        var words = new Words(text);
        words.Next();
        if (words.Next() is "vertex" && Words.TryWhole(words.Next(), out var number) && words.Next() is "is")
        {
            graph.Label(graph.Vertex(number), words.Rest);
        }
    }

    private static void ReadRecord(LineReader text, GraphBuilder graph, string kind)
    {
        var words = new Words(text);
        ReadOnlySpan<char> letter = "e";
        if (!char.IsAsciiDigit(words.Rest[0]))
        {
            letter = words.Next();
        }

        if (letter is "n" or "v" or "d" or "x")
        {
            // These lines describe vertices, geometry and parameters.
            return;
        }

        if (letter is not ("e" or "a" or "E" or "A"))
        {
            throw text.Error($"expected an edge such as 'e 1 2', found {Phrase.Quote(text.Line)}");
        }

        var from = graph.Vertex(ref words);
        var to = graph.Vertex(ref words);
        if (kind == "min")
        {
            // A flow arc's cost follows its two capacities.
            words.Next();
            words.Next();
        }

        var first = words.Next();
        var second = words.Next();
        var costs = second.IsEmpty ? new CostText(first) : new CostText(weight: default, lower: first, upper: second);
        var direction = letter is "a" or "A" ? Direction.Directed : Direction.Unstated;
        graph.Add(from, to, direction, costs);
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
