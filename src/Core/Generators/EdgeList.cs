using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;

namespace CstGrid.Core.Generators;

/// <summary>The edges of a generated graph, kept within <see cref="GraphLimits"/>.</summary>
internal sealed class EdgeList
{
    private readonly int _vertices;
    private readonly List<int> _from;
    private readonly List<int> _to;

    /// <exception cref="InputException">The graph would be too large. Nothing has been allocated.</exception>
    public EdgeList(long vertices, long expectedEdges)
    {
        GraphLimits.Check(vertices, expectedEdges);
        _vertices = (int)vertices;
        _from = new List<int>((int)expectedEdges);
        _to = new List<int>((int)expectedEdges);
    }

    public static long PairCount(long vertices) => vertices * (vertices - 1) / 2;

    /// <summary>
    /// An unordered pair as one number. The multiplier is not 2^32, which would make a long's hash the XOR of the two.
    /// </summary>
    public static long Pair(int first, int second) =>
        ((long)Math.Min(first, second) * GraphLimits.MaxVertices) + Math.Max(first, second);

    public void Add(int from, int to)
    {
        GraphLimits.Check(_vertices, _from.Count + 1);
        _from.Add(from);
        _to.Add(to);
    }

    /// <summary>Adds the pairs in rising order, or with <paramref name="complement"/> all the others.</summary>
    public void AddPairs(HashSet<long> pairs, bool complement)
    {
        if (complement)
        {
            AddAllPairsExcept(pairs);
            return;
        }

        foreach (var pair in pairs.Order())
        {
            var from = (int)(pair / GraphLimits.MaxVertices);
            var to = (int)(pair % GraphLimits.MaxVertices);
            Add(from, to);
        }
    }

    public void AddAllPairsExcept(HashSet<long> pairs)
    {
        for (var from = 0; from < _vertices; from++)
        {
            for (var to = from + 1; to < _vertices; to++)
            {
                if (!pairs.Contains(Pair(from, to)))
                {
                    Add(from, to);
                }
            }
        }
    }

    public Instance ToInstance() => new(Graph.Unchecked(_vertices, [.. _from], [.. _to]));
}
