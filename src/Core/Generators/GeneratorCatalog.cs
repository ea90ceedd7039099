namespace CstGrid.Core.Generators;

internal static class GeneratorCatalog
{
    public static IReadOnlyList<IGenerator> All { get; } = [.. CentralGenerators.All, .. RegretGenerators.All];

    public static IGenerator Find(string name) =>
        All.FirstOrDefault(generator => generator.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException($"unknown generator '{name}'; {Spelling.Hint(name, All.Select(generator => generator.Name))}");
}
