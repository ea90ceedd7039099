using CstGrid.Core.Catalog;
using CstGrid.Core.Central.Reductions;
using CstGrid.Core.Generators;
using CstGrid.Core.Graphs;
using CstGrid.Core.Parameters;

namespace CstGrid.Core.Tests;

internal static class TestGraphs
{
    /// <param name="settings">Such as "rows=3 columns=4".</param>
    public static GeneratedInstance Generate(string family, string settings, long seed = 1)
    {
        var generator = GeneratorCatalog.Find(family);
        return generator.Generate(ParameterSet.Parse(family, generator.Parameters, Settings(settings)), seed);
    }

    public static Graph Of(string family, string settings, long seed = 1) =>
        Generate(family, settings, seed).Instance.Graph;

    public static IEnumerable<(string, string)> Settings(string text) =>
        text.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(setting => setting.Split('='))
            .Select(pair => (pair[0], pair[1]));

    /// <summary>
    /// Multigraphs, which the reductions mostly solve, in turn with simple graphs, which leave kernels.
    /// </summary>
    public static IEnumerable<Graph> Small(int count)
    {
        var random = new Random(5);
        for (var index = 0; index < count; index++)
        {
            yield return index % 2 == 0
                ? BruteForce.RandomGraph(random, maxVertices: 9, maxEdges: 13)
                : Of("random", $"vertices={random.Next(6, 10)} edges={random.Next(10, 15)}", index);
        }
    }

    public static long Checksum(IEnumerable<int> numbers) =>
        numbers.Aggregate(0L, (sum, number) => ((sum * 31) + number) % 1_000_000_007);

    /// <summary>Tries every set of edges.</summary>
    public static int[] BestForest(Kernel kernel) =>
        Enumerable
            .Range(0, 1 << kernel.EdgeCount)
            .Where(set => int.PopCount(set) == kernel.TreeSide.Rank)
            .Select(set => Enumerable.Range(0, kernel.EdgeCount).Where(edge => ((set >> edge) & 1) != 0).ToArray())
            .Where(edges => Forests.Complete(kernel.TreeSide, edges).Length == edges.Length)
            .MinBy(edges => kernel.Cost(Forests.Marks(kernel.EdgeCount, edges)));

    public static int Optimum(Kernel kernel) => kernel.Cost(Forests.Marks(kernel.EdgeCount, BestForest(kernel)));

    public static int Optimum(Graph graph) => Optimum(Kernel.Of(graph));
}
