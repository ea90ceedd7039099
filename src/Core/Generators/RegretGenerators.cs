using CstGrid.Core.Generators.Intervals;

namespace CstGrid.Core.Generators;

internal static class RegretGenerators
{
    public static IReadOnlyList<IGenerator> All { get; } = [new UniformIntervalGenerator(), new EuclideanIntervalGenerator(), new ClusteredIntervalGenerator()];
}
