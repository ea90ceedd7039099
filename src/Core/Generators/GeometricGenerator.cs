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
        var pairs = EdgeList.PairCount(parameters.Whole(Vertices));

        // This would be π, but for the parts of the discs that lie outside the square.
        var discFactor = Math.PI - (8 * radius / 3) + (radius * radius / 2);
        return pairs * radius * radius * discFactor;
    }

    public GeneratedInstance Generate(ParameterSet parameters, long seed)
    {
        var vertices = (int)parameters.Whole(Vertices);
        var radius = (long)(parameters.Number(Radius) * Side);
        var edges = new EdgeList(vertices, (long)EstimateEdges(parameters));
        var points = DrawPoints(vertices, radius, new Rng(seed, RngStream.Generator));

        // A vertex's later neighbours are to its right in its own strip, or in the strip above.
        var firstAbove = 0;
        for (var vertex = 0; vertex < vertices; vertex++)
        {
            var (strip, x, _) = points[vertex];
            while (firstAbove < vertices && ComesBefore(points[firstAbove], strip + 1, x - radius))
            {
                firstAbove++;
            }

            JoinAlong(strip, vertex, firstCandidate: vertex + 1);
            JoinAlong(strip + 1, vertex, firstCandidate: firstAbove);
        }

        return new GeneratedInstance(edges.ToInstance());

        void JoinAlong(int strip, int vertex, int firstCandidate)
        {
            for (var other = firstCandidate; other < vertices && points[other].Strip == strip; other++)
            {
                long across = points[other].X - points[vertex].X;
                if (across > radius)
                {
                    break;
                }

                long up = points[other].Y - points[vertex].Y;
                if ((across * across) + (up * up) <= radius * radius)
                {
                    edges.Add(vertex, other);
                }
            }
        }
    }

    /// <summary>The points are numbered by strips one radius high, and from left to right within each.</summary>
    private static (int Strip, int X, int Y)[] DrawPoints(int count, long radius, Rng rng)
    {
        var points = new (int Strip, int X, int Y)[count];
        for (var index = 0; index < count; index++)
        {
            var x = rng.Next(Side);
            var y = rng.Next(Side);
            var strip = (int)(y / (radius + 1));
            points[index] = (strip, x, y);
        }

        Array.Sort(points);
        return points;
    }

    private static bool ComesBefore((int Strip, int X, int Y) point, int strip, long x) =>
        point.Strip < strip || (point.Strip == strip && point.X < x);
}
