using CstGrid.Core.Graphs;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;

namespace CstGrid.Core.Generators;

internal sealed class RandomGenerator : IGenerator
{
    private static readonly Parameter Vertices = new(
        "vertices",
        ParameterKind.Whole,
        100,
        1,
        GraphLimits.MaxVertices,
        "The number of vertices."
    );
    private static readonly Parameter Edges = new(
        "edges",
        ParameterKind.Whole,
        300,
        0,
        GraphLimits.MaxEdges,
        "The number of edges."
    );

    public string Name => "random";

    public Problem Problem => Problem.Central;

    public string Description => "A simple graph drawn uniformly from those of this size. It may be disconnected.";

    public IReadOnlyList<Parameter> Parameters { get; } = [Vertices, Edges];

    public double EstimateEdges(ParameterSet parameters) => parameters.Whole(Edges);

    public GeneratedInstance Generate(ParameterSet parameters, long seed)
    {
        var vertices = (int)parameters.Whole(Vertices);
        var count = parameters.Whole(Edges);
        var possible = EdgeList.PairCount(vertices);
        var absent = possible - count;
        if (absent < 0)
        {
            throw new InputException(
                $"generator random can fit at most {possible} edges on {vertices} vertices, not {count}"
            );
        }

        // A dense graph is drawn as its complement, so that few draws are repeats.
        var edges = new EdgeList(vertices, count);
        var pairs = DrawPairs(vertices, (int)Math.Min(count, absent), new Rng(seed, RngStream.Generator));
        edges.AddPairs(pairs, complement: absent < count);
        return new GeneratedInstance(edges.ToInstance());
    }

    private static HashSet<long> DrawPairs(int vertices, int count, Rng rng)
    {
        HashSet<long> pairs = new(count);
        while (pairs.Count < count)
        {
            var first = rng.Next(vertices);
            var second = rng.Next(vertices);
            if (first != second)
            {
                pairs.Add(EdgeList.Pair(first, second));
            }
        }

        return pairs;
    }
}
