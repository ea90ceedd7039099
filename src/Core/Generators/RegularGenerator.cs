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
        var vertices = (int)parameters.Whole(Vertices);
        var degree = (int)parameters.Whole(Degree);
        if (degree >= vertices)
        {
            throw new InputException(
                "generator regular needs a degree below the number of vertices, "
                    + $"not degree {degree} with {vertices} vertices"
            );
        }

        if (vertices % 2 != 0 && degree % 2 != 0)
        {
            throw new InputException(
                "generator regular needs an even degree or an even number of vertices, "
                    + $"not degree {degree} with {vertices} vertices"
            );
        }

        // A dense graph is drawn as its complement, so that few pairings are repeats.
        var edges = new EdgeList(vertices, (long)vertices * degree / 2);
        var complementDegree = vertices - 1 - degree;
        var pairs = PairUp(vertices, Math.Min(degree, complementDegree), new Rng(seed, RngStream.Generator));
        edges.AddPairs(pairs, complement: complementDegree < degree);
        return new GeneratedInstance(edges.ToInstance());
    }

    /// <summary>
    /// Pairs the edge ends at random, then those again that gave a loop or a repeat. When stuck, it undoes a
    /// random edge.
    /// </summary>
    private static HashSet<long> PairUp(int vertices, int degree, Rng rng)
    {
        // Each vertex is listed once for each of its edges. The ends that are paired come first, two by two.
        var ends = Enumerable.Range(0, vertices * degree).Select(end => end / degree).ToArray();
        var paired = 0;
        HashSet<long> pairs = new(ends.Length / 2);
        while (paired < ends.Length)
        {
            var pairedBefore = paired;
            rng.Shuffle(ends.AsSpan(paired));
            for (var next = paired; next < ends.Length; next += 2)
            {
                var isLoop = ends[next] == ends[next + 1];
                if (!isLoop && pairs.Add(EdgeList.Pair(ends[next], ends[next + 1])))
                {
                    SwapPairs(ends, next, paired);
                    paired += 2;
                }
            }

            if (paired == pairedBefore && paired > 0)
            {
                var undone = 2 * rng.Next(paired / 2);
                pairs.Remove(EdgeList.Pair(ends[undone], ends[undone + 1]));
                paired -= 2;
                SwapPairs(ends, undone, paired);
            }
        }

        return pairs;
    }

    private static void SwapPairs(int[] ends, int first, int second)
    {
        (ends[first], ends[second]) = (ends[second], ends[first]);
        (ends[first + 1], ends[second + 1]) = (ends[second + 1], ends[first + 1]);
    }
}
