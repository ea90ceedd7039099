using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;

namespace CstGrid.Core.Generators;

/// <summary>A clique under a sparse layer, where a search must choose which vertices of the layer to cut off.</summary>
internal sealed class LayeredGenerator : IGenerator
{
    private static readonly Parameter Vertices = new(
        "vertices",
        ParameterKind.Whole,
        100,
        4,
        10_000,
        "The number of vertices; even."
    );

    public string Name => "layered";

    public Problem Problem => Problem.Central;

    public string Description =>
        "A clique of half the vertices, a layer that each join two of those, and one vertex that joins the layer.";

    public IReadOnlyList<Parameter> Parameters { get; } = [Vertices];

    public double EstimateEdges(ParameterSet parameters) => EdgeCount(parameters.Whole(Vertices));

    public GeneratedInstance Generate(ParameterSet parameters, long seed)
    {
        var vertices = (int)parameters.Whole(Vertices);
        if (vertices % 2 != 0)
        {
            throw new InputException($"a layered graph needs an even number of vertices, not {vertices}");
        }

        var cliqueSize = vertices / 2;
        var apex = vertices - 1;
        var edges = new EdgeList(vertices, EdgeCount(vertices));
        for (var first = 0; first < cliqueSize; first++)
        {
            for (var second = first + 1; second < cliqueSize; second++)
            {
                edges.Add(first, second);
            }
        }

        var rng = new Rng(seed, RngStream.Generator);
        for (var vertex = cliqueSize; vertex < apex; vertex++)
        {
            var first = rng.Next(cliqueSize);
            var second = (first + 1 + rng.Next(cliqueSize - 1)) % cliqueSize;
            edges.Add(first, vertex);
            edges.Add(second, vertex);
            edges.Add(vertex, apex);
        }

        return new GeneratedInstance(edges.ToInstance());
    }

    private static long EdgeCount(long vertices) => EdgeList.PairCount(vertices / 2) + (3 * ((vertices / 2) - 1));
}
