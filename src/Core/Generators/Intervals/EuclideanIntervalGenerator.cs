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

    public double EstimateEdges(ParameterSet parameters) =>
        IntervalGraph.Edges((int)parameters.Whole(IntervalGraph.Vertices));

    public GeneratedInstance Generate(ParameterSet parameters, long seed)
    {
        var (rng, distortion) = (new Rng(seed, RngStream.Generator), parameters.Number(Distortion));
        var points = Enumerable
            .Range(0, (int)parameters.Whole(IntervalGraph.Vertices))
            .Select(_ => (X: rng.Next(Side), Y: rng.Next(Side)))
            .ToArray();
        return IntervalGraph.Complete(points.Length, (first, second) =>
        {
            // The square root is correctly rounded on every machine.
            var (across, down) = (points[first].X - points[second].X, points[first].Y - points[second].Y);
            var distance = (long)Math.Sqrt((across * across) + (down * down));
            var reach = (long)(distance * distortion);
            return (distance - rng.Next(reach + 1), distance + rng.Next(reach + 1));
        });
    }
}
