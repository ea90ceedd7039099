using System.Globalization;
using CstGrid.Core.Graphs;

namespace CstGrid.Core.Problems;

/// <summary>What a solver is given. With costs it is a regret instance, and without them a central one.</summary>
public sealed class Instance
{
    private readonly Lazy<AdjacencyMatrix?> _matrix;

    /// <summary>Joins a graph with its costs, if any, and its vertices' names, if any.</summary>
    /// <exception cref="InputException">The costs or names do not fit the graph.</exception>
    public Instance(Graph graph, IntervalCosts? costs = null, IReadOnlyList<string>? vertexNames = null)
    {
        if (vertexNames is not null && vertexNames.Count != graph.VertexCount)
        {
            throw new InputException($"there are {vertexNames.Count} names for {graph.VertexCount} vertices");
        }

        if (costs is not null)
        {
            CheckCosts(graph, costs);
        }

        Graph = graph;
        Costs = costs;
        VertexNames = vertexNames;
        _matrix = new Lazy<AdjacencyMatrix?>(() => costs is null ? AdjacencyMatrix.Of(graph) : null);
    }

    /// <summary>The graph to span.</summary>
    public Graph Graph { get; }

    /// <summary>Null for the central problem.</summary>
    public IntervalCosts? Costs { get; }

    /// <summary>The ids in the user's file; null stands for 1, 2, 3 and so on. The list is not copied.</summary>
    public IReadOnlyList<string>? VertexNames { get; }

    /// <summary>The problem that this is an instance of.</summary>
    public Problem Problem => Costs is null ? Problem.Central : Problem.Regret;

    /// <summary>Objectives are whole numbers of 10^-Decimals everywhere but in output.</summary>
    public int Decimals => Costs?.Decimals ?? 0;

    /// <summary>Null unless it is a central instance on a dense graph.</summary>
    internal AdjacencyMatrix? Matrix => _matrix.Value;

    /// <summary>What output calls a vertex.</summary>
    public string VertexName(int vertex) => VertexNames?[vertex] ?? (vertex + 1).ToString(CultureInfo.InvariantCulture);

    private static void CheckCosts(Graph graph, IntervalCosts costs)
    {
        if (costs.Lower.Length != graph.EdgeCount)
        {
            throw new InputException($"there are {costs.Lower.Length} cost intervals for {graph.EdgeCount} edges");
        }

        Int128 total = 0;
        Int128 largest = 0;
        for (var edge = 0; edge < graph.EdgeCount; edge++)
        {
            var size = Int128.Max(-(Int128)costs.Lower[edge], costs.Upper[edge]);
            total += size;
            largest = Int128.Max(largest, size);
        }

        // A reader that rounds costs down to the limit may have added a unit to each edge. The allowance is the same
        // for all graphs, so that what a reduction leaves of an instance is never refused.
        var limit = IntervalCosts.MaxTreeUnits + int.MaxValue;
        if (total > limit && largest * graph.Rank > limit)
        {
            throw new InputException(
                $"a tree could cost more than {IntervalCosts.MaxTreeUnits} units; use a larger unit"
            );
        }
    }
}
