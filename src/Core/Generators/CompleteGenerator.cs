using CstGrid.Core.Graphs;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;

namespace CstGrid.Core.Generators;

internal sealed class CompleteGenerator : IGenerator
{
    private static readonly Parameter Vertices = new(
        "vertices",
        ParameterKind.Whole,
        20,
        2,
        GraphLimits.MaxVertices,
        "The number of vertices."
    );

    public string Name => "complete";

    public Problem Problem => Problem.Central;

    public string Description => "Every pair of vertices joined. The seed has no effect.";

    public IReadOnlyList<Parameter> Parameters { get; } = [Vertices];

    public double EstimateEdges(ParameterSet parameters) => EdgeList.PairCount(parameters.Whole(Vertices));

    public GeneratedInstance Generate(ParameterSet parameters, long seed)
    {
        var vertices = parameters.Whole(Vertices);
        var edges = new EdgeList(vertices, EdgeList.PairCount(vertices));
        edges.AddAllPairsExcept([]);

        // A star leaves two components, and three would need a triangle in the tree.
        return new GeneratedInstance(edges.ToInstance(), Optimum: vertices - 2);
    }
}
