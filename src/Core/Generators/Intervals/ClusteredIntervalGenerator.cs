using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;

namespace CstGrid.Core.Generators.Intervals;

internal sealed class ClusteredIntervalGenerator : IGenerator
{
    private static readonly Parameter ClusterSize = new(
        "cluster-size",
        ParameterKind.Whole,
        5,
        1,
        3000,
        "Vertices in each cluster; the last may have fewer."
    );
    private static readonly Parameter Gap = new(
        "gap",
        ParameterKind.Whole,
        10,
        0,
        1_000_000,
        "Added to both costs of an edge between two clusters."
    );

    public string Name => "interval-clustered";

    public Problem Problem => Problem.Regret;

    public string Description =>
        "A complete graph with uniform cost intervals, dearer between clusters than within them.";

    public IReadOnlyList<Parameter> Parameters { get; } =
    [IntervalGraph.Vertices, ClusterSize, Gap, UniformIntervals.MaxLower, UniformIntervals.MaxUpper];

    public double EstimateEdges(ParameterSet parameters) => IntervalGraph.EdgeCount(parameters);

    public GeneratedInstance Generate(ParameterSet parameters, long seed)
    {
        var intervals = new UniformIntervals(parameters, seed);
        var clusterSize = parameters.Whole(ClusterSize);
        var gap = parameters.Whole(Gap) * IntervalGraph.UnitsInOne;
        return IntervalGraph.Complete(IntervalGraph.VertexCount(parameters), DrawInterval);

        (long Lower, long Upper) DrawInterval(int first, int second)
        {
            var isWithinCluster = first / clusterSize == second / clusterSize;
            return intervals.Next(offset: isWithinCluster ? 0 : gap);
        }
    }
}
