namespace CstGrid.Core.Problems;

/// <summary>What a spanning tree is to minimise.</summary>
public enum Problem
{
    /// <summary>Δ, the greatest number of edges in which another spanning tree can differ from it.</summary>
    Central,

    /// <summary>The most that it can cost above the cheapest tree, over all costs within the intervals.</summary>
    Regret,
}
