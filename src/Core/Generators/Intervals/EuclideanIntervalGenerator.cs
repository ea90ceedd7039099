using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;

namespace CstGrid.Core.Generators.Intervals;

internal sealed class EuclideanIntervalGenerator : IGenerator
{
    private const long Side = 100 * IntervalGraph.UnitsInOne;

    private static readonly Parameter Distortion = new(
        "distortion",
        ParameterKind.Number,
        0.5m,
        0,
        1,
        "How far a cost may stray from the distance, as a share of it."
    );

    public string Name => "interval-euclidean";

    public Problem Problem => Problem.Regret;

    public string Description =>
        "A complete graph on random points in a square, with cost intervals around their distances.";

    public IReadOnlyList<Parameter> Parameters { get; } = [IntervalGraph.Vertices, Distortion];

    public double EstimateEdges(ParameterSet parameters) => IntervalGraph.EdgeCount(parameters);

    public GeneratedInstance Generate(ParameterSet parameters, long seed)
    {
        var rng = new Rng(seed, RngStream.Generator);
        var distortion = parameters.Number(Distortion);
        var points = new (long X, long Y)[IntervalGraph.VertexCount(parameters)];
        for (var vertex = 0; vertex < points.Length; vertex++)
        {
            points[vertex].X = rng.Next(Side);
            points[vertex].Y = rng.Next(Side);
        }

        return IntervalGraph.Complete(points.Length, DrawInterval);

        (long Lower, long Upper) DrawInterval(int first, int second)
        {
            var across = points[first].X - points[second].X;
            var down = points[first].Y - points[second].Y;

            // The square root is correctly rounded on every machine.
            var distance = (long)Math.Sqrt((across * across) + (down * down));
            var reach = (long)(distance * distortion);
            var lower = distance - rng.Next(reach + 1);
            var upper = distance + rng.Next(reach + 1);
            return (lower, upper);
        }
    }
}
