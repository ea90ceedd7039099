using CstGrid.Core.Graphs;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;

namespace CstGrid.Core.Generators;

internal sealed class GridGenerator : IGenerator
{
    private static readonly Parameter Rows = new(
        "rows",
        ParameterKind.Whole,
        10,
        1,
        GraphLimits.MaxVertices,
        "The number of rows."
    );
    private static readonly Parameter Columns = new(
        "columns",
        ParameterKind.Whole,
        10,
        1,
        GraphLimits.MaxVertices,
        "The number of columns."
    );

    public string Name => "grid";

    public Problem Problem => Problem.Central;

    public string Description => "A rectangular mesh, numbered row by row. The seed has no effect.";

    public IReadOnlyList<Parameter> Parameters { get; } = [Rows, Columns];

    public double EstimateEdges(ParameterSet parameters) =>
        EdgeCount(parameters.Whole(Rows), parameters.Whole(Columns));

    public GeneratedInstance Generate(ParameterSet parameters, long seed)
    {
        var rows = parameters.Whole(Rows);
        var columns = (int)parameters.Whole(Columns);
        var vertices = rows * columns;
        var edges = new EdgeList(vertices, EdgeCount(rows, columns));
        for (var vertex = 0; vertex < vertices; vertex++)
        {
            var right = vertex + 1;
            if (right % columns != 0)
            {
                edges.Add(vertex, right);
            }

            var below = vertex + columns;
            if (below < vertices)
            {
                edges.Add(vertex, below);
            }
        }

        return new GeneratedInstance(edges.ToInstance());
    }

    private static long EdgeCount(long rows, long columns) => (2 * rows * columns) - rows - columns;
}
