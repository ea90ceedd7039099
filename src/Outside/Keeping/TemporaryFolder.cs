namespace CstGrid.Outside.Keeping;

/// <summary>A keeper's folder, which holds instance files and the running program's temporary files.</summary>
internal static class TemporaryFolder
{
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;

    public static string ScratchIn(string folder) => Path.Combine(folder, "tmp");

    /// <summary>Makes it anew if a program, or the system's cleaning, has removed it.</summary>
    public static void Ensure(string folder)
    {
        if (OperatingSystem.IsWindows())
        {
            Directory.CreateDirectory(folder);
        }
        else
        {
            Directory.CreateDirectory(folder, OwnerOnly);
        }
    }

    /// <summary>Removes as much as it can, and never follows a link.</summary>
    public static void Remove(string folder)
    {
        if (Path.Exists(folder) && !Try(() => Directory.Delete(folder, recursive: true)))
        {
            Try(() => Unprotect(new DirectoryInfo(folder)));
            Try(() => Directory.Delete(folder, recursive: true));
        }
    }

    private static void Unprotect(FileSystemInfo entry)
    {
        if (entry.LinkTarget is not null)
        {
            return;
        }

        if (OperatingSystem.IsWindows())
        {
            entry.Attributes &= ~FileAttributes.ReadOnly;
        }
        else if (entry is DirectoryInfo)
        {
            entry.UnixFileMode = OwnerOnly;
        }

        foreach (var inner in (entry as DirectoryInfo)?.GetFileSystemInfos() ?? [])
        {
            Unprotect(inner);
        }
    }

    private static bool Try(Action action)
    {
        try
        {
            action();
            return true;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
