using CstGrid.Core.Graphs;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;

namespace CstGrid.Core.Generators;

/// <summary>A reconstruction of the paper's unpublished instances. Only the planted tree has Δ = n/2.</summary>
internal sealed class HardGenerator : IGenerator
{
    private static readonly Parameter Vertices = new(
        "vertices",
        ParameterKind.Whole,
        100,
        4,
        10_000,
        "The number of vertices; even."
    );
    private static readonly Parameter Shape = new(
        "shape",
        ParameterKind.Whole,
        1,
        0,
        int.MaxValue,
        "Chooses the planted tree. The seed only shuffles labels and edge order."
    );

    public string Name => "hard";

    public Problem Problem => Problem.Central;

    public string Description =>
        "A tree with inner vertices of degree 3 whose leaves form a clique: the paper's family, reconstructed.";

    public IReadOnlyList<Parameter> Parameters { get; } = [Vertices, Shape];

    public double EstimateEdges(ParameterSet parameters)
    {
        var vertices = parameters.Whole(Vertices);
        var leaves = (vertices / 2) + 1;
        return vertices - 1 + EdgeList.PairCount(leaves);
    }

    public GeneratedInstance Generate(ParameterSet parameters, long seed)
    {
        var vertices = (int)parameters.Whole(Vertices);
        if (vertices % 2 != 0)
        {
            throw new InputException($"generator hard needs an even number of vertices, not {vertices}");
        }

        var (edges, leaves) = GrowCubicTree(vertices, new Rng(parameters.Whole(Shape), RngStream.Generator));
        for (var later = 1; later < leaves.Count; later++)
        {
            for (var earlier = 0; earlier < later; earlier++)
            {
                edges.Add((leaves[later], leaves[earlier]));
            }
        }

        var graph = Shuffled(vertices, [.. edges], new Rng(seed, RngStream.Generator));
        return new GeneratedInstance(new Instance(graph), Optimum: vertices / 2);
    }

    /// <summary>Starts from one edge, and again and again gives a random leaf two children.</summary>
    private static (List<(int, int)> Edges, List<int> Leaves) GrowCubicTree(int vertices, Rng rng)
    {
        List<(int, int)> edges = [(0, 1)];
        List<int> leaves = [0, 1];
        for (var next = 2; next < vertices; next += 2)
        {
            var chosen = rng.Next(leaves.Count);
            edges.Add((leaves[chosen], next));
            edges.Add((leaves[chosen], next + 1));
            leaves[chosen] = next;
            leaves.Add(next + 1);
        }

        return (edges, leaves);
    }

    private static Graph Shuffled(int vertices, (int From, int To)[] edges, Rng rng)
    {
        var label = Enumerable.Range(0, vertices).ToArray();
        rng.Shuffle<int>(label);
        rng.Shuffle<(int, int)>(edges);
        var from = Array.ConvertAll(edges, edge => Math.Min(label[edge.From], label[edge.To]));
        var to = Array.ConvertAll(edges, edge => Math.Max(label[edge.From], label[edge.To]));
        return Graph.Unchecked(vertices, from, to);
    }
}
