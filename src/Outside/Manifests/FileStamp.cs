using System.Runtime.InteropServices;

namespace CstGrid.Outside.Manifests;

/// <summary>What changes when a file is written or replaced. A missing file has the default stamp.</summary>
/// <param name="Changed">On Linux the inode's change time, which no tool can set back.</param>
internal readonly partial record struct FileStamp(long Length, DateTime Written, DateTime Changed, ulong Inode)
{
    // The coarsest clock of a file system in use.
    private static readonly TimeSpan ClockStep = TimeSpan.FromSeconds(2);

    /// <summary>Whether it is so new that a further write could leave it as it is.</summary>
    public bool IsFresh => (DateTime.UtcNow - Changed).Duration() < ClockStep;

    /// <summary>Follows links.</summary>
    public static FileStamp Of(string path) => (OperatingSystem.IsLinux() ? OnLinux(path) : null) ?? Anywhere(path);

    private static FileStamp? OnLinux(string path)
    {
        const int CurrentFolder = -100;
        const uint BasicFields = 0x7ff;
        try
        {
            if (GetStatus(CurrentFolder, path, flags: 0, BasicFields, out var status) != 0)
            {
                return null;
            }

            var written = TimeOf(status.WrittenSeconds, status.WrittenNanoseconds);
            var changed = TimeOf(status.ChangedSeconds, status.ChangedNanoseconds);
            return new FileStamp(status.Length, written, changed, status.Inode);
        }
        catch (Exception failure) when (failure is EntryPointNotFoundException or ArgumentOutOfRangeException)
        {
            return null;
        }
    }

    private static FileStamp Anywhere(string path)
    {
        try
        {
            using var file = File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete);
            var written = File.GetLastWriteTimeUtc(file);
            return new FileStamp(RandomAccess.GetLength(file), written, Changed: written, Inode: 0);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return default;
        }
    }

    private static DateTime TimeOf(long seconds, uint nanoseconds) =>
        DateTime.UnixEpoch.AddSeconds(seconds).AddTicks(nanoseconds / TimeSpan.NanosecondsPerTick);

    [LibraryImport("libc", EntryPoint = "statx", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int GetStatus(int folder, string path, int flags, uint fields, out Status status);

    /// <summary><c>struct statx</c>, which is the same on every processor.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    private struct Status
    {
        [FieldOffset(32)]
        public ulong Inode;

        [FieldOffset(40)]
        public long Length;

        [FieldOffset(96)]
        public long ChangedSeconds;

        [FieldOffset(104)]
        public uint ChangedNanoseconds;

        [FieldOffset(112)]
        public long WrittenSeconds;

        [FieldOffset(120)]
        public uint WrittenNanoseconds;
    }
}
