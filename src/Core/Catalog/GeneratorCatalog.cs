using CstGrid.Core.Generators;
using CstGrid.Core.Generators.Intervals;

namespace CstGrid.Core.Catalog;

/// <summary>The families of instances that can be generated.</summary>
public static class GeneratorCatalog
{
    private static readonly IGenerator[] Central =
    [
        new HardGenerator(),
        new GridGenerator(),
        new RandomGenerator(),
        new RegularGenerator(),
        new GeometricGenerator(),
        new CompleteGenerator(),
        new LayeredGenerator(),
    ];

    /// <summary>The generators of both problems.</summary>
    public static IReadOnlyList<IGenerator> All { get; } =
    [
        .. Central,
        new UniformIntervalGenerator(),
        new EuclideanIntervalGenerator(),
        new ClusteredIntervalGenerator(),
        .. Central.Select(graphs => new OverlappingIntervalGenerator(graphs)),
    ];

    /// <summary>The generator of this name, in any case.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public static IGenerator Find(string name)
    {
        var found = All.FirstOrDefault(generator => generator.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        if (found is null)
        {
            var hint = Spelling.Hint(name, All.Select(generator => generator.Name));
            throw new InputException($"unknown generator '{name}'; {hint}");
        }

        return found;
    }
}
