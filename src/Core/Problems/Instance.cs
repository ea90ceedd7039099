using System.Globalization;
using CstGrid.Core.Graphs;

namespace CstGrid.Core.Problems;

/// <summary>What a solver is given. With costs it is a regret instance, and without them a central one.</summary>
/// <param name="VertexNames">The ids in the user's file; null stands for 1, 2, 3 and so on.</param>
internal sealed record Instance(Graph Graph, IntervalCosts? Costs = null, IReadOnlyList<string>? VertexNames = null)
{
    public Problem Problem => Costs is null ? Problem.Central : Problem.Regret;

    /// <summary>Objectives are whole numbers of 10^-Decimals everywhere but in output.</summary>
    public int Decimals => Costs?.Decimals ?? 0;

    public string VertexName(int vertex) => VertexNames?[vertex] ?? (vertex + 1).ToString(CultureInfo.InvariantCulture);
}
