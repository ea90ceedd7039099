using System.Runtime.InteropServices;

namespace CstGrid.Storage.Connecting;

/// <summary>Asks the system about a path without opening it, since closing a file drops SQLite's locks on it.</summary>
internal static partial class SystemPaths
{
    private const int WriteAccess = 2;

    /// <summary>Takes account of modes, access lists and read-only mounts.</summary>
    public static bool CanWrite(string path)
    {
        if (OperatingSystem.IsWindows())
        {
            return Directory.Exists(path) || !new FileInfo(path).IsReadOnly;
        }

        return Access(path, WriteAccess) == 0;
    }

    /// <summary>The path with its symbolic links followed. Only its folder has to exist.</summary>
    public static string RealPath(string path)
    {
        var folder = Path.GetDirectoryName(path)!;
        return Resolve(path) ?? Path.Combine(Resolve(folder) ?? folder, Path.GetFileName(path));
    }

    private static string? Resolve(string path) => OperatingSystem.IsWindows() ? path : RealPath(path, buffer: 0);

    [LibraryImport("libc", EntryPoint = "access", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Access(string path, int mode);

    [LibraryImport("libc", EntryPoint = "realpath", StringMarshalling = StringMarshalling.Utf8)]
    private static partial string? RealPath(string path, nint buffer);
}
