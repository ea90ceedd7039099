namespace CstGrid.Formats.Building;

internal static class WorkingMemory
{
    private const int WorthReleasing = 30_000_000;

    /// <summary>
    /// Frees large working arrays that are no longer used. Left to itself, the collector keeps them through the next
    /// step's peak.
    /// </summary>
    public static void Release(long bytes)
    {
        if (bytes >= WorthReleasing)
        {
            GC.Collect();
        }
    }
}
