using System.Diagnostics;
using CstGrid.Core;
using CstGrid.Core.Central.Reductions;
using CstGrid.Core.Graphs;

namespace CstGrid.Exact.Central;

/// <summary>
/// Smaller kernels whose optima add up to at most a given one's. The cotree side is cut into regions, and each takes
/// the edges among its own vertices and to earlier ones, with all earlier vertices as one.
/// </summary>
/// <remarks>
/// Invariants: every edge lies in exactly one region. A forest stays a forest in each region, and its cotree's rank is
/// at least the sum of that cotree's ranks in the regions.
/// </remarks>
internal sealed class Regions
{
    private readonly Kernel _kernel;
    private readonly int _verticesEach;
    private readonly int _firstVertex;
    private readonly bool[] _isTaken;

    // Free neighbours of the regions so far. Starting beside the oldest region leaves few scraps between them.
    private readonly Queue<int> _starts = [];

    private Regions(Kernel kernel, int verticesEach, int firstVertex)
    {
        _kernel = kernel;
        _verticesEach = verticesEach;
        _firstVertex = firstVertex;
        _isTaken = new bool[kernel.CotreeSide.VertexCount];
    }

    public static IEnumerable<Kernel> Of(Kernel kernel, int verticesEach, Rng rng)
    {
        var firstVertex = rng.Next(kernel.CotreeSide.VertexCount);
        AssertGiveBound(kernel, verticesEach, firstVertex);
        return new Regions(kernel, verticesEach, firstVertex).Cut();
    }

    private IEnumerable<Kernel> Cut()
    {
        var earlier = new UnionFind(_isTaken.Length);
        var treeCutter = new SubgraphCutter(_kernel.TreeSide);
        var cotreeCutter = new SubgraphCutter(_kernel.CotreeSide, earlier);
        foreach (var start in Starts())
        {
            var (vertices, edges) = Grow(start);
            if (edges.Length > 0)
            {
                yield return new Kernel(treeCutter.Cut(edges), cotreeCutter.Cut(edges), edges);
            }

            foreach (var vertex in vertices)
            {
                earlier.Union(_firstVertex, vertex);
            }
        }
    }

    /// <summary>The queued starts, and whenever they run out the next vertex, to reach every component.</summary>
    private IEnumerable<int> Starts()
    {
        _starts.Enqueue(_firstVertex);
        var nextVertex = 0;
        while (_starts.Count > 0 || nextVertex < _isTaken.Length)
        {
            if (_starts.TryDequeue(out var start))
            {
                yield return start;
            }
            else
            {
                yield return nextVertex;
                nextVertex++;
            }
        }
    }

    /// <summary>Takes free vertices breadth first. The region is empty when its start is already taken.</summary>
    private (List<int> Vertices, int[] Edges) Grow(int start)
    {
        var graph = _kernel.CotreeSide;
        List<int> vertices = [];
        List<int> edges = [];
        Queue<int> frontier = [];
        frontier.Enqueue(start);
        while (frontier.TryDequeue(out var vertex))
        {
            if (_isTaken[vertex])
            {
                continue;
            }

            if (vertices.Count == _verticesEach)
            {
                _starts.Enqueue(vertex);
                continue;
            }

            _isTaken[vertex] = true;
            vertices.Add(vertex);
            foreach (var edge in graph.Adjacency.EdgesOf(vertex))
            {
                var other = graph.OtherEnd(edge, vertex);
                if (_isTaken[other])
                {
                    edges.Add(edge);
                }
                else
                {
                    frontier.Enqueue(other);
                }
            }
        }

        return (vertices, edges.ToArray());
    }

    // Cuts the same regions beforehand, and tries the invariants on one forest.
    [Conditional("DEBUG")]
    private static void AssertGiveBound(Kernel kernel, int verticesEach, int firstVertex)
    {
        var regions = new Regions(kernel, verticesEach, firstVertex).Cut().ToList();
        int[] allEdges = [.. Enumerable.Range(0, kernel.EdgeCount)];
        var takenEdges = regions.SelectMany(region => region.Edges).Order();
        Debug.Assert(takenEdges.SequenceEqual(allEdges), "An edge lies in no region, or in two.");

        var inForest = Forests.Marks(kernel.EdgeCount, Forests.Complete(kernel.TreeSide, allEdges));
        var total = 0;
        foreach (var region in regions)
        {
            var inRegionForest = Array.ConvertAll(region.Edges, edge => inForest[edge]);
            total += region.Cost(inRegionForest);
        }

        Debug.Assert(total <= kernel.Cost(inForest), "A forest costs more in the regions than in the kernel.");
    }
}
