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
        var (vertices, count) = ((int)parameters.Whole(Vertices), parameters.Whole(Edges));
        var absent = EdgeList.PairCount(vertices) - count;
        if (absent < 0)
        {
            throw new InputException(
                $"generator random can fit at most {count + absent} edges on {vertices} vertices, not {count}"
            );
        }

        var edges = new EdgeList(vertices, count);
        edges.AddPairs(
            DrawPairs(vertices, (int)Math.Min(count, absent), new Rng(seed, RngStream.Generator)),
            complement: absent < count
        );
        return new GeneratedInstance(edges.ToInstance());
    }

    private static HashSet<long> DrawPairs(int vertices, int count, Rng rng)
    {
        HashSet<long> pairs = new(count);
        while (pairs.Count < count)
        {
            if ((rng.Next(vertices), rng.Next(vertices)) is var (first, second) && first != second)
            {
                pairs.Add(EdgeList.Pair(first, second));
            }
        }

        return pairs;
    }
}
