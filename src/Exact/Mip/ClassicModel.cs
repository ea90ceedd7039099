using CstGrid.Core.Graphs;
using static CstGrid.Exact.Mip.LinearModel;

namespace CstGrid.Exact.Mip;

/// <summary>
/// The tree's worst-case cost less the rival's. One flow keeps the tree connected. The rival is a minimum spanning
/// tree, which is a multi-commodity flow LP, so the LP's dual stands in for it. Column e says whether edge e is in the
/// tree; arcs 2e and 2e + 1 are its two directions.
/// </summary>
internal static class ClassicModel
{
    /// <summary>
    /// The number of (commodity, arc) pairs. Each is one variable and one constraint, and together they are nearly all
    /// of the model.
    /// </summary>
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
        var edgesByComponent = Enumerable.Range(0, graph.EdgeCount).GroupBy(edge => components.Find(graph.From[edge]));
        foreach (var edges in edgesByComponent)
        {
            int[] arcs = [.. edges.SelectMany(ArcsOf)];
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
        Dictionary<int, int> flow = [];
        foreach (var arc in arcs)
        {
            flow[arc] = model.AddColumn(0, 0, Infinity);
        }

        var chosenEdges = arcs.Where(IsForward).Select(arc => (EdgeOf(arc), 1.0));
        model.AddRow(rank, rank, chosenEdges);
        foreach (var arc in arcs)
        {
            model.AddRow(-Infinity, 0, (flow[arc], 1), (EdgeOf(arc), -rank));
        }

        var leaving = arcs.ToLookup(arc => Tail(graph, arc));
        foreach (var vertex in vertices.Skip(1))
        {
            var inLessOut = leaving[vertex].SelectMany(arc => new[] { (flow[Reverse(arc)], 1.0), (flow[arc], -1.0) });
            model.AddRow(1, 1, inLessOut);
        }
    }

    // Each commodity has a potential at every vertex and pays a toll for each rise.
    // An arc's tolls and the common price cannot exceed its cost.
    private static void AddRival(LinearModel model, Graph graph, ModelCosts costs, int[] vertices, int[] arcs)
    {
        var price = model.AddColumn(1 - vertices.Length, -Infinity, Infinity);

        // A commodity's tolls are consecutive columns, in the order of the arcs.
        List<int> firstTolls = [];
        foreach (var target in vertices.Skip(1))
        {
            var potential = AddPotentials(model, vertices, target);
            firstTolls.Add(model.Costs.Count);
            foreach (var arc in arcs)
            {
                var toll = model.AddColumn(0, 0, Infinity);
                var atTail = potential[Tail(graph, arc)];
                var atHead = potential[Tail(graph, Reverse(arc))];
                model.AddRow(0, Infinity, (toll, 1), (atTail, 1), (atHead, -1));
            }
        }

        foreach (var (position, arc) in arcs.Index())
        {
            var edge = EdgeOf(arc);
            var tolls = firstTolls.Select(first => (first + position, 1.0));
            var width = costs.Upper[edge] - costs.Lower[edge];
            model.AddRow(-Infinity, costs.Lower[edge], [.. tolls, (price, 1), (edge, -width)]);
        }
    }

    /// <returns>Each vertex's column. The first vertex is the source, whose potential is 0.</returns>
    private static Dictionary<int, int> AddPotentials(LinearModel model, int[] vertices, int target)
    {
        Dictionary<int, int> potential = [];
        potential[vertices[0]] = model.AddColumn(0, 0, 0);
        foreach (var vertex in vertices.Skip(1))
        {
            var cost = vertex == target ? -1 : 0;
            potential[vertex] = model.AddColumn(cost, -Infinity, Infinity);
        }

        return potential;
    }

    private static int[] ArcsOf(int edge) => [2 * edge, (2 * edge) + 1];

    private static int EdgeOf(int arc) => arc / 2;

    private static bool IsForward(int arc) => arc % 2 == 0;

    private static int Reverse(int arc) => arc ^ 1;

    private static int Tail(Graph graph, int arc) => IsForward(arc) ? graph.From[EdgeOf(arc)] : graph.To[EdgeOf(arc)];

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
