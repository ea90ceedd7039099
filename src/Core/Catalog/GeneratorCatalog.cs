using CstGrid.Core.Generators;
using CstGrid.Core.Generators.Intervals;

namespace CstGrid.Core.Catalog;

public static class GeneratorCatalog
{
    public static IReadOnlyList<IGenerator> All { get; } =
    [
        new HardGenerator(),
        new GridGenerator(),
        new RandomGenerator(),
        new RegularGenerator(),
        new GeometricGenerator(),
        new CompleteGenerator(),
        new UniformIntervalGenerator(),
        new EuclideanIntervalGenerator(),
        new ClusteredIntervalGenerator(),
    ];

    public static IGenerator Find(string name) =>
        All.FirstOrDefault(generator => generator.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException(
            $"unknown generator '{name}'; {Spelling.Hint(name, All.Select(generator => generator.Name))}"
        );
}
