using CstGrid.Core.Graphs;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;

namespace CstGrid.Core.Generators;

internal sealed class GeometricGenerator : IGenerator
{
    // Coordinates are whole numbers, so that no edge depends on rounding.
    private const int Side = 1 << 30;

    private static readonly Parameter Vertices = new(
        "vertices",
        ParameterKind.Whole,
        100,
        1,
        GraphLimits.MaxVertices,
        "The number of points."
    );
    private static readonly Parameter Radius = new(
        "radius",
        ParameterKind.Number,
        0.2m,
        0,
        1.5m,
        "The greatest distance at which two points are joined."
    );

    public string Name => "geometric";

    public Problem Problem => Problem.Central;

    public string Description =>
        "Uniform points in the unit square, joined when they are close. It may be disconnected.";

    public IReadOnlyList<Parameter> Parameters { get; } = [Vertices, Radius];

    /// <summary>The expected number, for a radius up to 1.</summary>
    public double EstimateEdges(ParameterSet parameters)
    {
        var radius = Math.Min(1, (double)parameters.Number(Radius));
        return EdgeList.PairCount(parameters.Whole(Vertices))
            * radius
            * radius
            * (Math.PI - (8 * radius / 3) + (radius * radius / 2));
    }

    public GeneratedInstance Generate(ParameterSet parameters, long seed)
    {
        var (vertices, radius) = ((int)parameters.Whole(Vertices), (long)(parameters.Number(Radius) * Side));
        var edges = new EdgeList(vertices, (long)EstimateEdges(parameters));
        var rng = new Rng(seed, RngStream.Generator);

        // Vertices are numbered by strips one radius high, and from left to right within each.
        var points = Enumerable
            .Range(0, vertices)
            .Select(_ => (X: rng.Next(Side), Y: rng.Next(Side)))
            .Select(point => (Strip: (int)(point.Y / (radius + 1)), point.X, point.Y))
            .ToArray();
        Array.Sort(points);
        for (int vertex = 0, above = 0; vertex < vertices; vertex++)
        {
            var (strip, x, _) = points[vertex];
            while (
                above < vertices
                && (points[above].Strip <= strip || (points[above].Strip == strip + 1 && points[above].X < x - radius))
            )
            {
                above++;
            }

            JoinAlong(strip, vertex, firstCandidate: vertex + 1);
            JoinAlong(strip + 1, vertex, firstCandidate: above);
        }

        return new GeneratedInstance(edges.ToInstance());

        void JoinAlong(int strip, int vertex, int firstCandidate)
        {
            for (
                var other = firstCandidate;
                other < vertices && points[other].Strip == strip && points[other].X <= points[vertex].X + radius;
                other++
            )
            {
                long across = points[other].X - points[vertex].X,
                    up = points[other].Y - points[vertex].Y;
                if ((across * across) + (up * up) <= radius * radius)
                {
                    edges.Add(vertex, other);
                }
            }
        }
    }
}
