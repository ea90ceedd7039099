using System.Numerics;
using System.Text.RegularExpressions;
using CstGrid.Core;
using CstGrid.Formats.Building;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Readers;

/// <summary>nauty's graph6, sparse6 and digraph6, in any mix: one graph a line, six bits a character, vertices from 0.</summary>
internal sealed partial class Graph6Reader(GraphInput input)
{
    private const char Zero = '?',
        Full = '~';

    // The last graph, to which an incremental sparse6 line gives the changes.
    private List<(int From, int To)> _edges = [];
    private int _vertices;

    /// <param name="mark">What the variant's lines start with: nothing, ':' or '&amp;'.</param>
    public static bool Recognises(Sample sample, string mark)
    {
        if (
            sample.Lines is not [var first, ..]
            || Encoded().Match(first) is not { Success: true } match
            || match.Groups["mark"].Value != mark
        )
        {
            return false;
        }

        var data = match.Groups["data"].ValueSpan;
        return match.Groups["header"].Success
            || sample.Extension is ".g6" or ".s6" or ".d6"
            || (
                sample.Opening.All(Encoded().IsMatch)
                && (
                    mark != ""
                    || data is [Full, ..]
                    || (data is [var size, .. var bits] && bits.Length == (Pairs(size - Zero) + 5) / 6)
                )
            );
    }

    public static void Read(GraphInput input)
    {
        var reader = new Graph6Reader(input);
        while (input.Text.NextContent("#"))
        {
            var line = input.Text.Line.Trim();
            line = line.StartsWith(">>") && line.IndexOf("<<") is > 0 and var end ? line[(end + 2)..] : line;
            if (!line.IsEmpty)
            {
                reader.ReadGraph(line[0], line[0] is ':' or ';' or '&' ? line[1..] : line);
            }
        }
    }

    private static long Pairs(long vertices) => vertices * (vertices - 1) / 2;

    private static long Bits(ReadOnlySpan<char> data, long start, int count)
    {
        var value = 0L;
        for (var bit = start; bit < start + count; bit++)
        {
            value = (2 * value) + (((data[(int)(bit / 6)] - Zero) >> (5 - (int)(bit % 6))) & 1);
        }

        return value;
    }

    private void ReadGraph(char mark, ReadOnlySpan<char> data)
    {
        if (data.IndexOfAnyExceptInRange(Zero, Full) is >= 0 and var wrong)
        {
            throw input.Text.Error(
                $"the character {Phrase.Quote(data.Slice(wrong, 1))} has no meaning in graph6, sparse6 or digraph6"
            );
        }

        var graph = input.NumberedGraph(mark == ';' ? _vertices : TakeSize(ref data), names: NameList.FromZero);
        _vertices = graph.VertexCount;
        var edges = mark is ':' or ';' ? SparseEdges(data) : MatrixEdges(data, mark == '&');

        // Edges come in the order of their higher end, so a cut leaves the last vertex without any.
        if (mark == ':' && (edges.Count == 0 || edges[^1].To < _vertices - 1))
        {
            input.CheckLastLine(isNeverTyped: true);
        }

        _edges = mark == ';' ? [.. _edges.Except(edges), .. edges.Except(_edges)] : edges;
        _edges.ForEach(edge => graph.Add(edge.From, edge.To, mark == '&' ? Direction.Directed : Direction.Undirected));
    }

    private long TakeSize(ref ReadOnlySpan<char> data)
    {
        var (skip, length) = data switch
        {
            [Full, Full, ..] => (2, 6),
            [Full, ..] => (1, 3),
            _ => (0, 1),
        };
        var size = data.Length >= skip + length ? Bits(data, 6 * skip, 6 * length) : throw CutShort();
        data = data[(skip + length)..];
        return size;
    }

    private List<(int From, int To)> MatrixEdges(ReadOnlySpan<char> data, bool isDirected)
    {
        var length = ((isDirected ? (long)_vertices * _vertices : Pairs(_vertices)) + 5) / 6;
        if (data.Length != length)
        {
            throw data.Length < length
                ? CutShort()
                : input.Text.Error(
                    $"the line is too long for a graph of {Phrase.Count(_vertices, "vertex", "vertices")}"
                );
        }

        List<(int, int)> edges = [];
        for (int outer = 0, bit = 0; outer < _vertices; outer++)
        {
            for (var inner = 0; inner < (isDirected ? _vertices : outer); inner++)
            {
                if (Bits(data, bit++, 1) == 1)
                {
                    edges.Add(isDirected ? (outer, inner) : (inner, outer));
                }
            }
        }

        return edges;
    }

    /// <summary>Each step is a bit that moves on to the next vertex, and a number: a neighbour, or a later vertex to jump to.</summary>
    private List<(int From, int To)> SparseEdges(ReadOnlySpan<char> data)
    {
        List<(int, int)> edges = [];
        var width = _vertices > 1 ? BitOperations.Log2((uint)_vertices - 1) + 1 : 0;
        var (bit, end, vertex) = (0L, 6L * data.Length, 0L);
        for (; bit + 1 + width <= end && vertex < _vertices; bit += 1 + width)
        {
            vertex += Bits(data, bit, 1);
            var other = Bits(data, bit + 1, width);
            if (other <= vertex && vertex < _vertices)
            {
                edges.Add(((int)other, (int)vertex));
            }

            vertex = Math.Max(vertex, other);
        }

        // Padding never fills a whole character.
        return end - bit < 6
            ? edges
            : throw (
                vertex < _vertices
                    ? CutShort()
                    : input.Text.Error($"the line names a vertex beyond its {Phrase.Number(_vertices)}")
            );
    }

    private InputException CutShort() =>
        input.Text.Error("the line ends in the middle of its graph; is the file truncated?");

    [GeneratedRegex("^(?<header>>>(graph6|sparse6|digraph6)<<)?(?<mark>[:;&]?)(?<data>[?-~]*)$")]
    private static partial Regex Encoded();
}
