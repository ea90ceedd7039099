using System.Numerics;
using CstGrid.Core.Graphs;

namespace CstGrid.Core.Problems;

/// <summary>A dense graph at one bit for each pair of vertices, on which a tree is checked without visiting every edge.</summary>
/// <remarks>Only <see cref="Objective"/> uses it, so that the check shares nothing with the solvers.</remarks>
internal sealed class AdjacencyMatrix
{
    private const int BitsPerWord = 64;

    private readonly Graph _graph;
    private readonly int _wordsPerRow;
    private readonly ulong[] _rows;

    private AdjacencyMatrix(Graph graph, int wordsPerRow)
    {
        _graph = graph;
        _wordsPerRow = wordsPerRow;
        _rows = new ulong[graph.VertexCount * wordsPerRow];
    }

    /// <returns>Null when it would have more words than the graph has edges, or the graph has parallel edges.</returns>
    public static AdjacencyMatrix? Of(Graph graph)
    {
        var wordsPerRow = (graph.VertexCount + BitsPerWord - 1) / BitsPerWord;
        if ((long)graph.VertexCount * wordsPerRow > graph.EdgeCount)
        {
            return null;
        }

        var matrix = new AdjacencyMatrix(graph, wordsPerRow);
        for (var edge = 0; edge < graph.EdgeCount; edge++)
        {
            if (matrix.Joins(graph.From[edge], graph.To[edge]))
            {
                return null;
            }

            matrix.Toggle(matrix._rows, edge);
        }

        return matrix;
    }

    /// <summary>The number of edges in a spanning forest of the graph less some edges, which must be distinct.</summary>
    public int RankWithout(ReadOnlySpan<int> edges)
    {
        ulong[] rows = [.. _rows];
        foreach (var edge in edges)
        {
            Toggle(rows, edge);
        }

        var seen = new ulong[_wordsPerRow];
        var queue = new int[_graph.VertexCount];
        var rank = 0;
        for (var root = 0; root < _graph.VertexCount; root++)
        {
            if ((seen[WordOf(root)] & BitOf(root)) == 0)
            {
                rank += VisitComponent(root, rows, seen, queue) - 1;
            }
        }

        return rank;
    }

    private static int WordOf(int vertex) => vertex / BitsPerWord;

    private static ulong BitOf(int vertex) => 1UL << (vertex % BitsPerWord);

    /// <returns>The number of its vertices.</returns>
    private static int VisitComponent(int root, ulong[] rows, ulong[] seen, int[] queue)
    {
        seen[WordOf(root)] |= BitOf(root);
        queue[0] = root;
        var size = 1;
        for (var next = 0; next < size; next++)
        {
            var row = rows.AsSpan(queue[next] * seen.Length, seen.Length);
            for (var word = 0; word < row.Length; word++)
            {
                var found = row[word] & ~seen[word];
                seen[word] |= found;
                for (; found != 0; found &= found - 1)
                {
                    queue[size] = (word * BitsPerWord) + BitOperations.TrailingZeroCount(found);
                    size++;
                }
            }
        }

        return size;
    }

    private bool Joins(int from, int to) => (_rows[(from * _wordsPerRow) + WordOf(to)] & BitOf(to)) != 0;

    private void Toggle(ulong[] rows, int edge)
    {
        var from = _graph.From[edge];
        var to = _graph.To[edge];
        rows[(from * _wordsPerRow) + WordOf(to)] ^= BitOf(to);
        rows[(to * _wordsPerRow) + WordOf(from)] ^= BitOf(from);
    }
}
