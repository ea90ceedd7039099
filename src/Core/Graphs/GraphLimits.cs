namespace CstGrid.Core.Graphs;

/// <summary>The largest graphs that are accepted.</summary>
internal static class GraphLimits
{
    public const int MaxVertices = 50_000_000;

    /// <summary>In a file, this counts records: repeats and self-loops too.</summary>
    public const int MaxEdges = 100_000_000;

    /// <summary>Refuses a size before anything is allocated for it.</summary>
    public static void Check(long vertices, long edges)
    {
        var excess = Excess(vertices, edges);
        if (excess is not null)
        {
            throw new InputException(excess);
        }
    }

    /// <returns>What is too large, or null when nothing is.</returns>
    public static string? Excess(long vertices, long edges)
    {
        if (vertices > MaxVertices)
        {
            return FormattableString.Invariant($"{vertices:N0} vertices are more than the limit of {MaxVertices:N0}");
        }

        if (edges > MaxEdges)
        {
            return FormattableString.Invariant($"{edges:N0} edges are more than the limit of {MaxEdges:N0}");
        }

        return null;
    }
}
