using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;
using CstGrid.Core.Regret.Scenarios;

namespace CstGrid.Core.Regret.Reductions;

/// <summary>
/// A regret instance without its needless edges and with its safe edges contracted. It has the same optimum,
/// and each of its forests has the same regret as its expansion.
/// </summary>
internal sealed class RegretReduction
{
    private readonly int[] _fixedEdges;
    private readonly int[] _originalEdges;

    public RegretReduction(Graph graph, IntervalCosts costs)
    {
        var byLower = EdgeOrder.By(costs.Lower.AsSpan());
        var isNeeded = MarkNeededEdges(graph, costs, byLower);
        _fixedEdges = FindSafeEdges(graph, costs, Array.FindAll(byLower, edge => isNeeded[edge]));

        var contracted = new UnionFind(graph.VertexCount);
        Array.ForEach(_fixedEdges, edge => contracted.Union(graph.From[edge], graph.To[edge]));
        _originalEdges =
        [
            .. Enumerable
                .Range(0, graph.EdgeCount)
                .Where(edge => isNeeded[edge] && contracted.Find(graph.From[edge]) != contracted.Find(graph.To[edge])),
        ];

        var (numberFromOne, vertices) = (new int[graph.VertexCount], 0);
        int Renumber(int vertex)
        {
            ref var number = ref numberFromOne[contracted.Find(vertex)];
            return (number = number > 0 ? number : ++vertices) - 1;
        }

        var from = Array.ConvertAll(_originalEdges, edge => Renumber(graph.From[edge]));
        var to = Array.ConvertAll(_originalEdges, edge => Renumber(graph.To[edge]));
        Graph = Graph.Unchecked(vertices, from, to);
        Costs = new IntervalCosts(
            Array.ConvertAll(_originalEdges, edge => costs.Lower[edge]),
            Array.ConvertAll(_originalEdges, edge => costs.Upper[edge]),
            costs.Decimals
        );
    }

    /// <summary>A multigraph without isolated vertices. It is empty when the safe edges span the original, whose optimum is then 0.</summary>
    public Graph Graph { get; }

    public IntervalCosts Costs { get; }

    /// <summary>The original's spanning forest for one of <see cref="Graph"/>.</summary>
    public int[] Expand(IEnumerable<int> forest) => [.. _fixedEdges, .. forest.Select(edge => _originalEdges[edge])];

    /// <summary>
    /// An edge is needless when other edges join its ends at upper costs no higher than its lower cost. Those are taken from one
    /// minimum forest, which stays, so that two tied edges never excuse each other.
    /// </summary>
    private static bool[] MarkNeededEdges(Graph graph, IntervalCosts costs, int[] byLower)
    {
        var (upperForest, joined) = (EdgeOrder.MinimumForest(graph, costs.Upper.AsSpan()), 0);
        var (components, isNeeded) = (new UnionFind(graph.VertexCount), new bool[graph.EdgeCount]);
        foreach (var edge in byLower)
        {
            for (; joined < upperForest.Length && costs.Upper[upperForest[joined]] <= costs.Lower[edge]; joined++)
            {
                components.Union(graph.From[upperForest[joined]], graph.To[upperForest[joined]]);
            }

            isNeeded[edge] = components.Find(graph.From[edge]) != components.Find(graph.To[edge]);
        }

        Array.ForEach(upperForest, edge => isNeeded[edge] = true);
        return isNeeded;
    }

    /// <summary>
    /// An edge is safe when its upper cost is no higher than the lower cost of any other edge across some cut. The cuts are those of
    /// one minimum forest, so the safe edges close no cycle, and each stays safe when the others are contracted.
    /// </summary>
    private static int[] FindSafeEdges(Graph graph, IntervalCosts costs, int[] byLower)
    {
        var lowerForest = EdgeOrder.GreedyForest(graph, byLower);
        var (forest, inForest, hasRival) = (
            new PreorderForest(graph),
            new bool[graph.EdgeCount],
            new bool[graph.EdgeCount]
        );
        forest.Load(lowerForest);
        Array.ForEach(lowerForest, edge => inForest[edge] = true);
        foreach (var rival in byLower.Where(edge => !inForest[edge]))
        {
            foreach (var node in forest.OpenPath(rival))
            {
                hasRival[forest.EdgeOf(node)] = costs.Lower[rival] < costs.Upper[forest.EdgeOf(node)];
                forest.Contract(node);
            }
        }

        return Array.FindAll(lowerForest, edge => !hasRival[edge]);
    }
}
