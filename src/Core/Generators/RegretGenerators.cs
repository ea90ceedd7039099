namespace CstGrid.Core.Generators;

internal static class RegretGenerators
{
    public static IReadOnlyList<IGenerator> All { get; } = [];
}
