using CstGrid.Core.Graphs;
using static CstGrid.Exact.Mip.LinearModel;

namespace CstGrid.Exact.Mip;

/// <summary>
/// The tree's worst-case cost less the rival's. One flow keeps the tree connected. The rival is a minimum spanning tree, which is a
/// multi-commodity flow LP, so the LP's dual stands in for it. Column e says whether edge e is in the tree; arcs 2e and 2e + 1 are its two directions.
/// </summary>
internal static class ClassicModel
{
    /// <summary>The number of (commodity, arc) pairs. Each is one variable and one constraint, and together they are nearly all of the model.</summary>
    public static long Size(Graph graph)
    {
        var components = Components(graph);
        return graph.From.Sum(vertex => 2L * (components.SizeOf(vertex) - 1));
    }

    public static LinearModel Build(Graph graph, ModelCosts costs)
    {
        var model = new LinearModel();
        foreach (var upper in costs.Upper)
        {
            model.AddColumn(upper, 0, 1, isInteger: true);
        }

        var components = Components(graph);
        foreach (
            var component in Enumerable.Range(0, graph.EdgeCount).GroupBy(edge => components.Find(graph.From[edge]))
        )
        {
            int[] arcs = [.. component.SelectMany(edge => new[] { 2 * edge, (2 * edge) + 1 })];
            int[] vertices = [.. arcs.Select(arc => Tail(graph, arc)).Distinct().Order()];
            AddTree(model, graph, vertices, arcs);
            AddRival(model, graph, costs, vertices, arcs);
        }

        return model;
    }

    // The first vertex sends one unit to each of the others, along chosen edges only.
    private static void AddTree(LinearModel model, Graph graph, int[] vertices, int[] arcs)
    {
        var rank = vertices.Length - 1;
        var flow = arcs.ToDictionary(arc => arc, _ => model.AddColumn(0, 0, Infinity));
        model.AddRow(rank, rank, arcs.Where(arc => arc % 2 == 0).Select(arc => (arc / 2, 1.0)));
        Array.ForEach(arcs, arc => model.AddRow(-Infinity, 0, (flow[arc], 1), (arc / 2, -rank)));
        var leaving = arcs.ToLookup(arc => Tail(graph, arc));
        foreach (var vertex in vertices.Skip(1))
        {
            model.AddRow(1, 1, leaving[vertex].SelectMany(arc => new[] { (flow[arc ^ 1], 1.0), (flow[arc], -1.0) }));
        }
    }

    // Each commodity has a potential at every vertex and pays a toll for each rise. An arc's tolls and the common price cannot exceed its cost.
    private static void AddRival(LinearModel model, Graph graph, ModelCosts costs, int[] vertices, int[] arcs)
    {
        var price = model.AddColumn(1 - vertices.Length, -Infinity, Infinity);
        List<int> firstTolls = [];
        foreach (var target in vertices.Skip(1))
        {
            var potential = vertices.ToDictionary(
                vertex => vertex,
                vertex =>
                    vertex == vertices[0]
                        ? model.AddColumn(0, 0, 0)
                        : model.AddColumn(vertex == target ? -1 : 0, -Infinity, Infinity)
            );
            firstTolls.Add(model.Costs.Count);
            foreach (var arc in arcs)
            {
                model.AddRow(
                    0,
                    Infinity,
                    (model.AddColumn(0, 0, Infinity), 1),
                    (potential[Tail(graph, arc)], 1),
                    (potential[Tail(graph, arc ^ 1)], -1)
                );
            }
        }

        foreach (var (position, arc) in arcs.Index())
        {
            var edge = arc / 2;
            model.AddRow(
                -Infinity,
                costs.Lower[edge],
                [
                    .. firstTolls.Select(first => (first + position, 1.0)),
                    (price, 1),
                    (edge, costs.Lower[edge] - costs.Upper[edge]),
                ]
            );
        }
    }

    private static int Tail(Graph graph, int arc) => arc % 2 == 0 ? graph.From[arc / 2] : graph.To[arc / 2];

    private static UnionFind Components(Graph graph)
    {
        var components = new UnionFind(graph.VertexCount);
        for (var edge = 0; edge < graph.EdgeCount; edge++)
        {
            components.Union(graph.From[edge], graph.To[edge]);
        }

        return components;
    }
}
