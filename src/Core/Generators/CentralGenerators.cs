namespace CstGrid.Core.Generators;

internal static class CentralGenerators
{
    public static IReadOnlyList<IGenerator> All { get; } =
        [new HardGenerator(), new GridGenerator(), new RandomGenerator(), new RegularGenerator(), new GeometricGenerator(), new CompleteGenerator()];
}
