namespace CstGrid.Analysis.Comparisons;

/// <summary>The solvers that make the same tree with every seed, so that more seeds are no more evidence.</summary>
internal static class SeedlessSolvers
{
    public static bool Contains(string solver) => solver is "midpoint" or "midpoint-upper";
}
