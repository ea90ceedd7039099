using System.Diagnostics;
using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;
using CstGrid.Core.Regret.Scenarios;

namespace CstGrid.Core.Regret.Reductions;

/// <summary>
/// A regret instance without its needless edges and with its safe edges contracted. It has the same optimum,
/// and each of its forests has the same regret as its expansion.
/// </summary>
/// <remarks>Invariant: the safe edges and a spanning forest of what is left make a spanning forest.</remarks>
internal sealed class RegretReduction
{
    private readonly int[] _fixedEdges;
    private readonly int[] _originalEdges;

    public RegretReduction(Graph graph, IntervalCosts costs)
    {
        var byLower = EdgeOrder.By(costs.Lower.AsSpan());
        var isNeeded = MarkNeededEdges(graph, costs, byLower);
        var neededByLower = Array.FindAll(byLower, edge => isNeeded[edge]);
        _fixedEdges = FindSafeEdges(graph, costs, neededByLower);

        var contracted = new UnionFind(graph.VertexCount);
        foreach (var edge in _fixedEdges)
        {
            contracted.Union(graph.From[edge], graph.To[edge]);
        }

        bool IsKept(int edge) => isNeeded[edge] && !Joins(contracted, graph, edge);
        _originalEdges = Enumerable.Range(0, graph.EdgeCount).Where(IsKept).ToArray();
        Graph = Contract(graph, contracted, _originalEdges);
        Debug.Assert(_fixedEdges.Length + Graph.Rank == graph.Rank, "The reduction changes the rank.");

        var lower = Array.ConvertAll(_originalEdges, edge => costs.Lower[edge]);
        var upper = Array.ConvertAll(_originalEdges, edge => costs.Upper[edge]);
        Costs = new IntervalCosts(lower, upper, costs.Decimals);
    }

    /// <summary>
    /// A multigraph without isolated vertices. It is empty when the safe edges span the original, whose optimum is
    /// then 0.
    /// </summary>
    public Graph Graph { get; }

    public IntervalCosts Costs { get; }

    /// <summary>The safe edges, by their numbers in the original.</summary>
    public ReadOnlySpan<int> FixedEdges => _fixedEdges;

    /// <summary>The number that each edge of <see cref="Graph"/> has in the original.</summary>
    public ReadOnlySpan<int> OriginalEdges => _originalEdges;

    /// <summary>The original's spanning forest for one of <see cref="Graph"/>.</summary>
    public int[] Expand(IEnumerable<int> forest) => [.. _fixedEdges, .. forest.Select(edge => _originalEdges[edge])];

    /// <summary>
    /// An edge is needless when other edges join its ends at upper costs no higher than its lower cost. Those are taken
    /// from one minimum forest, which stays, so that two tied edges never excuse each other.
    /// </summary>
    private static bool[] MarkNeededEdges(Graph graph, IntervalCosts costs, int[] byLower)
    {
        var upperForest = EdgeOrder.MinimumForest(graph, costs.Upper.AsSpan());
        var components = new UnionFind(graph.VertexCount);
        var isNeeded = new bool[graph.EdgeCount];
        var joined = 0;
        foreach (var edge in byLower)
        {
            while (joined < upperForest.Length && costs.Upper[upperForest[joined]] <= costs.Lower[edge])
            {
                var cheaper = upperForest[joined];
                components.Union(graph.From[cheaper], graph.To[cheaper]);
                joined++;
            }

            isNeeded[edge] = !Joins(components, graph, edge);
        }

        foreach (var edge in upperForest)
        {
            isNeeded[edge] = true;
        }

        return isNeeded;
    }

    /// <summary>
    /// An edge is safe when its upper cost is no higher than the lower cost of any other edge across some cut. The cuts
    /// are those of one minimum forest, so the safe edges close no cycle, and each stays safe when the others are
    /// contracted.
    /// </summary>
    private static int[] FindSafeEdges(Graph graph, IntervalCosts costs, int[] byLower)
    {
        var lowerForest = EdgeOrder.GreedyForest(graph, byLower);
        var forest = new PreorderForest(graph);
        forest.Load(lowerForest);
        var inForest = new bool[graph.EdgeCount];
        foreach (var edge in lowerForest)
        {
            inForest[edge] = true;
        }

        // The first other edge across a forest edge's cut is the cheapest, so it alone decides.
        var hasRival = new bool[graph.EdgeCount];
        foreach (var rival in byLower.Where(edge => !inForest[edge]))
        {
            foreach (var node in forest.OpenPath(rival))
            {
                var edge = forest.EdgeOf(node);
                hasRival[edge] = costs.Lower[rival] < costs.Upper[edge];
                forest.Contract(node);
            }
        }

        return Array.FindAll(lowerForest, edge => !hasRival[edge]);
    }

    /// <summary>The graph of these edges on the contracted vertices, which are numbered as they appear.</summary>
    private static Graph Contract(Graph graph, UnionFind contracted, int[] edges)
    {
        const int Unnumbered = -1;
        var numberOf = new int[graph.VertexCount];
        Array.Fill(numberOf, Unnumbered);
        var vertexCount = 0;

        int Renumber(int vertex)
        {
            var representative = contracted.Find(vertex);
            if (numberOf[representative] == Unnumbered)
            {
                numberOf[representative] = vertexCount;
                vertexCount++;
            }

            return numberOf[representative];
        }

        var from = Array.ConvertAll(edges, edge => Renumber(graph.From[edge]));
        var to = Array.ConvertAll(edges, edge => Renumber(graph.To[edge]));
        return Graph.Unchecked(vertexCount, from, to);
    }

    private static bool Joins(UnionFind components, Graph graph, int edge) =>
        components.Find(graph.From[edge]) == components.Find(graph.To[edge]);
}
