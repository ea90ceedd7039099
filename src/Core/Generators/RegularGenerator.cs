using CstGrid.Core.Graphs;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;

namespace CstGrid.Core.Generators;

internal sealed class RegularGenerator : IGenerator
{
    private static readonly Parameter Vertices = new(
        "vertices",
        ParameterKind.Whole,
        100,
        1,
        GraphLimits.MaxVertices,
        "The number of vertices."
    );
    private static readonly Parameter Degree = new(
        "degree",
        ParameterKind.Whole,
        3,
        0,
        GraphLimits.MaxVertices,
        "The degree of every vertex."
    );

    public string Name => "regular";

    public Problem Problem => Problem.Central;

    public string Description => "A random simple graph in which every vertex has the same degree.";

    public IReadOnlyList<Parameter> Parameters { get; } = [Vertices, Degree];

    public double EstimateEdges(ParameterSet parameters) => parameters.Whole(Vertices) * parameters.Whole(Degree) / 2.0;

    public GeneratedInstance Generate(ParameterSet parameters, long seed)
    {
        var (vertices, degree) = ((int)parameters.Whole(Vertices), (int)parameters.Whole(Degree));
        if (degree >= vertices)
        {
            throw new InputException(
                $"generator regular needs a degree below the number of vertices, not degree {degree} with {vertices} vertices"
            );
        }

        if (vertices % 2 != 0 && degree % 2 != 0)
        {
            throw new InputException(
                $"generator regular needs an even degree or an even number of vertices, not degree {degree} with {vertices} vertices"
            );
        }

        var edges = new EdgeList(vertices, (long)vertices * degree / 2);
        var absent = vertices - 1 - degree;
        edges.AddPairs(
            PairUp(vertices, Math.Min(degree, absent), new Rng(seed, RngStream.Generator)),
            complement: absent < degree
        );
        return new GeneratedInstance(edges.ToInstance());
    }

    /// <summary>Pairs the edge ends at random, then those again that gave a loop or a repeat. When stuck, it undoes a random edge.</summary>
    private static HashSet<long> PairUp(int vertices, int degree, Rng rng)
    {
        var ends = Enumerable.Range(0, vertices * degree).Select(end => end / degree).ToArray();
        HashSet<long> pairs = new(ends.Length / 2);
        for (var paired = 0; paired < ends.Length; )
        {
            var pairedBefore = paired;
            rng.Shuffle(ends.AsSpan(paired));
            for (var next = paired; next < ends.Length; next += 2)
            {
                if (ends[next] != ends[next + 1] && pairs.Add(EdgeList.Pair(ends[next], ends[next + 1])))
                {
                    Swap(next, paired);
                    paired += 2;
                }
            }

            if (paired == pairedBefore && paired > 0)
            {
                Swap(2 * rng.Next(paired / 2), paired -= 2);
                pairs.Remove(EdgeList.Pair(ends[paired], ends[paired + 1]));
            }
        }

        return pairs;

        void Swap(int first, int second) =>
            (ends[first], ends[first + 1], ends[second], ends[second + 1]) = (
                ends[second],
                ends[second + 1],
                ends[first],
                ends[first + 1]
            );
    }
}
