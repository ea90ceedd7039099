using CstGrid.Core;
using CstGrid.Core.Central.Reductions;
using CstGrid.Core.Graphs;

namespace CstGrid.Exact.Central;

internal static class Regions
{
    /// <summary>
    /// Smaller kernels whose optima add up to at most this one's. The cotree side is cut into regions, and each takes the edges among its
    /// own vertices and to earlier ones, with all earlier vertices as one. A cotree's rank is at least the sum of its ranks in these.
    /// </summary>
    public static IEnumerable<Kernel> Of(Kernel kernel, int verticesEach, Rng rng)
    {
        var graph = kernel.CotreeSide;
        var earlier = new UnionFind(graph.VertexCount);
        var (treeCutter, cotreeCutter) = (new SubgraphCutter(kernel.TreeSide), new SubgraphCutter(graph, earlier));
        var isTaken = new bool[graph.VertexCount];
        var first = rng.Next(graph.VertexCount);

        // Each region starts beside the oldest one that has a free neighbour, which leaves few scraps between them.
        Queue<int> seeds = new([first]);
        var unseen = 0;
        while (seeds.TryDequeue(out var seed) || (seed = unseen++) < graph.VertexCount)
        {
            List<int> vertices = [],
                edges = [];
            Queue<int> frontier = new([seed]);
            while (frontier.TryDequeue(out var vertex))
            {
                if (!isTaken[vertex] && vertices.Count == verticesEach)
                {
                    seeds.Enqueue(vertex);
                }
                else if (!isTaken[vertex])
                {
                    isTaken[vertex] = true;
                    vertices.Add(vertex);
                    foreach (var edge in graph.Adjacency.EdgesOf(vertex))
                    {
                        if (graph.OtherEnd(edge, vertex) is var other && isTaken[other])
                        {
                            edges.Add(edge);
                        }
                        else
                        {
                            frontier.Enqueue(other);
                        }
                    }
                }
            }

            if (edges.Count > 0)
            {
                yield return new Kernel(treeCutter.Cut([.. edges]), cotreeCutter.Cut([.. edges]), [.. edges]);
            }

            vertices.ForEach(vertex => earlier.Union(first, vertex));
        }
    }
}
