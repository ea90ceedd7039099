using CstGrid.Core.Catalog;
using CstGrid.Core.Graphs;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;

namespace CstGrid.Outside.Checking;

/// <summary>The instances on which a program is tried.</summary>
internal static class CheckGraphs
{
    /// <summary>The shapes that a first version tends to forget, after one that it cannot.</summary>
    public static IEnumerable<(string Name, Instance Instance)> Small(Problem problem)
    {
        yield return ("a complete graph on 4 vertices", Of(new(4, [0, 0, 0, 1, 1, 2], [1, 2, 3, 2, 3, 3]), problem));
        yield return ("a path, which is its own only tree", Of(new(4, [0, 2, 2], [1, 1, 3]), problem));
        yield return ("a triangle with parallel edges", Of(new(3, [0, 1, 1, 2, 0], [1, 0, 2, 0, 1]), problem));
        yield return ("two triangles and a lone vertex", Of(new(7, [0, 1, 2, 4, 5, 6], [1, 2, 0, 5, 6, 4]), problem));
    }

    /// <summary>Large enough that a search improves several times, and that two seeds differ.</summary>
    public static (string Name, Instance Instance) Larger(Problem problem)
    {
        var generator = GeneratorCatalog.Find("random");
        var size = ParameterSet.Parse("random", generator.Parameters, [("vertices", "60"), ("edges", "150")]);
        return ("a random graph on 60 vertices", Of(generator.Generate(size, seed: 1).Instance.Graph, problem));
    }

    private static Instance Of(Graph graph, Problem problem)
    {
        if (problem == Problem.Central)
        {
            return new Instance(graph);
        }

        long[] lower = [.. Enumerable.Range(0, graph.EdgeCount).Select(edge => edge * 37L % 41)];
        var upper = lower.Select((cost, edge) => cost + (edge * 29L % 53));
        return new Instance(graph, new IntervalCosts(lower, upper));
    }
}
