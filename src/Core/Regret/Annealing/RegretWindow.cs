using CstGrid.Core.Graphs;
using CstGrid.Core.Regret.Scenarios;

namespace CstGrid.Core.Regret.Annealing;

/// <summary>
/// What is left of an instance when only some edges are open, and all others stay in or out of the tree. An exchange
/// changes the regret here by as much as in the whole.
/// </summary>
/// <param name="TreeSide">The open edges, with the other tree edges contracted.</param>
/// <param name="ScenarioSide">
/// The open edges under the same numbers, and then the closed ones that some scenarios' minimum trees hold and others
/// lack. There are no more of those than of the open ones.
/// </param>
/// <param name="CheapestFirst">Both costs of each open edge, and the one cost of each closed edge.</param>
/// <param name="Edges">The open edges' numbers in the whole.</param>
internal sealed record RegretWindow(Graph TreeSide, Graph ScenarioSide, EdgeCost[] CheapestFirst, int[] Edges)
{
    private const int Dropped = -1;

    // Cycles and searches grow with the vertices, and steps with the edges.
    private const int MostVerticesWhole = 4000;
    private const int MostEdgesWhole = 100_000;

    public int EdgeCount => Edges.Length;

    /// <summary>Whether it is better annealed in smaller windows than all at once.</summary>
    public bool IsLarge => TreeSide.VertexCount > MostVerticesWhole || EdgeCount > MostEdgesWhole;

    public static RegretWindow Whole(Graph graph, WorstScenario scenario)
    {
        EdgeCost CostAt(WorstScenario.IntervalEnd end) =>
            new(end.Edge, end.IsUpper ? CostKind.Upper : CostKind.Lower, scenario.CostOf(end.Edge, end.IsUpper));

        var cheapestFirst = Array.ConvertAll(scenario.CheapestFirst, CostAt);
        return new RegretWindow(graph, graph, cheapestFirst, [.. Enumerable.Range(0, graph.EdgeCount)]);
    }

    /// <summary>Closes all but these of the open edges.</summary>
    /// <param name="inTree">By the edges' numbers in the whole.</param>
    public RegretWindow Narrow(int[] open, bool[] inTree)
    {
        var numberOf = new int[ScenarioSide.EdgeCount];
        Array.Fill(numberOf, Dropped);
        for (var number = 0; number < open.Length; number++)
        {
            numberOf[open[number]] = number;
        }

        var joinedByTree = new UnionFind(TreeSide.VertexCount);
        for (var edge = 0; edge < EdgeCount; edge++)
        {
            if (numberOf[edge] == Dropped && inTree[Edges[edge]])
            {
                joinedByTree.Union(TreeSide.From[edge], TreeSide.To[edge]);
            }
        }

        // A closed edge that the minimum tree holds when all open edges are cheap is always in it, and is contracted.
        // One that it lacks when they are all dear is never in it, and is deleted.
        var whenCheap = new UnionFind(ScenarioSide.VertexCount);
        var whenDear = new UnionFind(ScenarioSide.VertexCount);
        var contracted = new UnionFind(ScenarioSide.VertexCount);
        List<int> kept = [.. open];
        List<EdgeCost> costs = new(3 * open.Length);
        foreach (var cost in CheapestFirst)
        {
            var from = ScenarioSide.From[cost.Edge];
            var to = ScenarioSide.To[cost.Edge];
            if (numberOf[cost.Edge] != Dropped)
            {
                (cost.Kind == CostKind.Lower ? whenCheap : whenDear).Union(from, to);
                costs.Add(cost with { Edge = numberOf[cost.Edge] });
            }
            else if (Applies(cost, inTree) && whenDear.Union(from, to))
            {
                if (whenCheap.Union(from, to))
                {
                    contracted.Union(from, to);
                }
                else
                {
                    costs.Add(new EdgeCost(kept.Count, CostKind.Closed, cost.Cost));
                    kept.Add(cost.Edge);
                }
            }
        }

        return new RegretWindow(
            new SubgraphCutter(TreeSide, joinedByTree).Cut(open),
            new SubgraphCutter(ScenarioSide, contracted).Cut([.. kept]),
            [.. costs],
            Array.ConvertAll(open, edge => Edges[edge])
        );
    }

    /// <summary>The lower or the upper cost of each open edge.</summary>
    public long[] CostsOf(CostKind kind)
    {
        var costs = new long[EdgeCount];
        foreach (var cost in CheapestFirst)
        {
            if (cost.Kind == kind)
            {
                costs[cost.Edge] = cost.Cost;
            }
        }

        return costs;
    }

    /// <summary>Whether this is its edge's cost in the tree's worst scenario.</summary>
    private bool Applies(EdgeCost cost, bool[] inTree) =>
        cost.Kind == CostKind.Closed || inTree[Edges[cost.Edge]] == (cost.Kind == CostKind.Upper);
}

internal readonly record struct EdgeCost(int Edge, CostKind Kind, long Cost);

internal enum CostKind
{
    Lower,
    Upper,
    Closed,
}
