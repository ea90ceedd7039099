using CstGrid.Core.Problems;

namespace CstGrid.Core.Generators;

/// <summary>What a generator makes.</summary>
/// <param name="Instance">The graph, with costs for the regret problem.</param>
/// <param name="Optimum">Null unless the construction proves it.</param>
public sealed record GeneratedInstance(Instance Instance, long? Optimum = null);
