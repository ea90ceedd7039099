using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;

namespace CstGrid.Core.Generators.Intervals;

internal sealed class UniformIntervalGenerator : IGenerator
{
    public string Name => "interval-uniform";

    public Problem Problem => Problem.Regret;

    public string Description => "A complete graph with independent, uniformly drawn cost intervals.";

    public IReadOnlyList<Parameter> Parameters { get; } =
    [IntervalGraph.Vertices, UniformIntervals.MaxLower, UniformIntervals.MaxUpper];

    public double EstimateEdges(ParameterSet parameters) => IntervalGraph.EdgeCount(parameters);

    public GeneratedInstance Generate(ParameterSet parameters, long seed)
    {
        var intervals = new UniformIntervals(parameters, seed);
        return IntervalGraph.Complete(IntervalGraph.VertexCount(parameters), (_, _) => intervals.Next());
    }
}
