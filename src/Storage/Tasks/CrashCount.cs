namespace CstGrid.Storage.Tasks;

/// <summary>The column <c>crashes</c>: how often a worker has died with a task's next run unfinished.</summary>
internal static class CrashCount
{
    /// <summary>No death counts against the next run, but one of the task's runs may have caused an earlier one.</summary>
    public const int Suspect = -1;

    /// <summary>The count for a task that starts with another of the same task's runs.</summary>
    public static int ForOtherRuns(int crashes) => crashes == 0 ? 0 : Suspect;
}
