namespace CstGrid.Core.Formats;

/// <summary>The largest graphs and graph files that are accepted.</summary>
internal static class GraphLimits
{
    public const int MaxVertices = 50_000_000;

    /// <summary>In a file, this counts records: repeats and self-loops too.</summary>
    public const int MaxEdges = 100_000_000;

    public const int MaxGraphsPerFile = 1_000_000;

    /// <summary>In characters. It also bounds one XML tag or text, and one quoted value.</summary>
    public const int MaxLineLength = 16_000_000;

    public const int MaxIdLength = 4096;

    public const int MaxColumns = 10_000;

    public const int MaxNesting = 100;

    /// <summary>After decompression.</summary>
    public const long MaxFileBytes = 4L << 30;

    /// <summary>How many times its own size a gzip file may expand to, beyond <see cref="FreeExpansionBytes"/>.</summary>
    public const int MaxExpansion = 200;

    public const int FreeExpansionBytes = 8 << 20;

    /// <summary>Refuses a size before anything is allocated for it.</summary>
    public static void Check(long vertices, long edges)
    {
        if (Excess(vertices, edges) is { } excess)
        {
            throw new InputException(excess);
        }
    }

    /// <returns>What is too large, or null when nothing is.</returns>
    public static string? Excess(long vertices, long edges) =>
        vertices > MaxVertices ? FormattableString.Invariant($"{vertices:N0} vertices are more than the limit of {MaxVertices:N0}")
        : edges > MaxEdges ? FormattableString.Invariant($"{edges:N0} edges are more than the limit of {MaxEdges:N0}")
        : null;
}
