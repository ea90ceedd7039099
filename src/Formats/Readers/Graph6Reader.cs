using System.Numerics;
using System.Text.RegularExpressions;
using CstGrid.Core;
using CstGrid.Formats.Building;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Readers;

/// <summary>
/// nauty's graph6, sparse6 and digraph6, in any mix: one graph a line, six bits a character, vertices from 0.
/// </summary>
internal sealed partial class Graph6Reader(GraphInput input)
{
    private const int BitsPerCharacter = 6;

    // The characters for six clear bits and for six set ones.
    private const char Zero = '?';
    private const char Full = '~';

    // What a line starts with, unless it is plain graph6.
    private const char SparseMark = ':';
    private const char IncrementalMark = ';';
    private const char DirectedMark = '&';

    // The last graph, to which an incremental sparse6 line gives the changes.
    private List<(int From, int To)> _edges = [];
    private int _vertices;

    /// <param name="mark">What the variant's lines start with: nothing, ':' or '&amp;'.</param>
    public static bool Recognises(Sample sample, string mark)
    {
        if (sample.Lines.Count == 0)
        {
            return false;
        }

        var first = Encoded().Match(sample.Lines[0]);
        if (!first.Success || first.Groups["mark"].Value != mark)
        {
            return false;
        }

        if (first.Groups["header"].Success || sample.Extension is ".g6" or ".s6" or ".d6")
        {
            return true;
        }

        // Without a mark, any word would pass if its length were not checked.
        return sample.Opening.All(Encoded().IsMatch)
            && (mark != "" || HasPlausibleLength(first.Groups["data"].ValueSpan));
    }

    public static void Read(GraphInput input)
    {
        var reader = new Graph6Reader(input);
        while (input.Text.NextContent("#"))
        {
            var line = WithoutHeader(input.Text.Line.Trim());
            if (!line.IsEmpty)
            {
                reader.ReadGraph(line);
            }
        }
    }

    private static bool HasPlausibleLength(ReadOnlySpan<char> data)
    {
        if (data.IsEmpty)
        {
            return false;
        }

        var hasLongSize = data[0] == Full;
        return hasLongSize || data.Length - 1 == CharactersFor(Pairs(data[0] - Zero));
    }

    private static ReadOnlySpan<char> WithoutHeader(ReadOnlySpan<char> line)
    {
        var end = line.StartsWith(">>") ? line.IndexOf("<<") : -1;
        return end < 0 ? line : line[(end + "<<".Length)..];
    }

    private static long Pairs(long vertices) => vertices * (vertices - 1) / 2;

    private static long CharactersFor(long bits) => (bits + BitsPerCharacter - 1) / BitsPerCharacter;

    /// <summary>The number in a run of bits, highest first.</summary>
    private static long Bits(ReadOnlySpan<char> data, long start, int count)
    {
        var value = 0L;
        for (var bit = start; bit < start + count; bit++)
        {
            var group = data[(int)(bit / BitsPerCharacter)] - Zero;
            var shift = BitsPerCharacter - 1 - (int)(bit % BitsPerCharacter);
            value = (2 * value) + ((group >> shift) & 1);
        }

        return value;
    }

    private void ReadGraph(ReadOnlySpan<char> line)
    {
        var isSparse = line[0] == SparseMark;
        var isIncremental = line[0] == IncrementalMark;
        var isDirected = line[0] == DirectedMark;
        var data = isSparse || isIncremental || isDirected ? line[1..] : line;
        var wrong = data.IndexOfAnyExceptInRange(Zero, Full);
        if (wrong >= 0)
        {
            throw input.Text.Error(
                $"the character {Phrase.Quote(data.Slice(wrong, 1))} has no meaning in graph6, sparse6 or digraph6"
            );
        }

        var size = isIncremental ? _vertices : TakeSize(ref data);
        var graph = input.NumberedGraph(size, names: NameList.FromZero);
        _vertices = graph.VertexCount;
        var listed = isSparse || isIncremental ? SparseEdges(data) : MatrixEdges(data, isDirected);

        // Edges come in the order of their higher end, so a cut leaves the last vertex without any.
        if (isSparse && (listed.Count == 0 || listed[^1].To < _vertices - 1))
        {
            input.CheckLastLine(isNeverTyped: true);
        }

        _edges = isIncremental ? [.. _edges.Except(listed), .. listed.Except(_edges)] : listed;
        var direction = isDirected ? Direction.Directed : Direction.Undirected;
        foreach (var (from, to) in _edges)
        {
            graph.Add(from, to, direction);
        }
    }

    /// <summary>The number of vertices is one character, three after a '~', or six after two.</summary>
    private long TakeSize(ref ReadOnlySpan<char> data)
    {
        var (start, length) = data switch
        {
            [Full, Full, ..] => (2, 6),
            [Full, ..] => (1, 3),
            _ => (0, 1),
        };
        if (data.Length < start + length)
        {
            throw CutShort();
        }

        var size = Bits(data, BitsPerCharacter * start, BitsPerCharacter * length);
        data = data[(start + length)..];
        return size;
    }

    /// <summary>
    /// A bit for each pair: the whole matrix by rows if directed, or else its upper triangle by columns.
    /// </summary>
    private List<(int From, int To)> MatrixEdges(ReadOnlySpan<char> data, bool isDirected)
    {
        var length = CharactersFor(isDirected ? (long)_vertices * _vertices : Pairs(_vertices));
        if (data.Length < length)
        {
            throw CutShort();
        }

        if (data.Length > length)
        {
            var size = Phrase.Count(_vertices, "vertex", "vertices");
            throw input.Text.Error($"the line is too long for a graph of {size}");
        }

        List<(int, int)> edges = [];
        var bit = 0;
        for (var outer = 0; outer < _vertices; outer++)
        {
            var innerCount = isDirected ? _vertices : outer;
            for (var inner = 0; inner < innerCount; inner++)
            {
                if (Bits(data, bit, 1) == 1)
                {
                    edges.Add(isDirected ? (outer, inner) : (inner, outer));
                }

                bit++;
            }
        }

        return edges;
    }

    /// <summary>
    /// Each step is a bit that moves on to the next vertex, and a number: a neighbour, or a later vertex to jump to.
    /// </summary>
    private List<(int From, int To)> SparseEdges(ReadOnlySpan<char> data)
    {
        List<(int, int)> edges = [];
        var numberBits = _vertices > 1 ? BitOperations.Log2((uint)_vertices - 1) + 1 : 0;
        var stepBits = 1 + numberBits;
        var end = (long)BitsPerCharacter * data.Length;
        var bit = 0L;
        var vertex = 0L;
        while (bit + stepBits <= end && vertex < _vertices)
        {
            vertex += Bits(data, bit, 1);
            var other = Bits(data, bit + 1, numberBits);
            if (other <= vertex && vertex < _vertices)
            {
                edges.Add(((int)other, (int)vertex));
            }

            vertex = Math.Max(vertex, other);
            bit += stepBits;
        }

        // Padding never fills a whole character.
        if (end - bit < BitsPerCharacter)
        {
            return edges;
        }

        throw vertex < _vertices
            ? CutShort()
            : input.Text.Error($"the line names a vertex beyond its {Phrase.Number(_vertices)}");
    }

    private InputException CutShort() =>
        input.Text.Error("the line ends in the middle of its graph; is the file truncated?");

    [GeneratedRegex("^(?<header>>>(graph6|sparse6|digraph6)<<)?(?<mark>[:;&]?)(?<data>[?-~]*)$")]
    private static partial Regex Encoded();
}
