using System.Runtime.InteropServices;

namespace CstGrid.Outside.Processes;

/// <summary>The system calls that .NET does not offer. Numbers and layouts are Linux's.</summary>
internal static unsafe partial class Libc
{
    public const int KillSignal = 9;
    public const int TerminateSignal = 15;
    public const int ChildSignal = 17;
    public const int Interrupted = 4;

    private const string Library = "libc";

    [LibraryImport(Library, EntryPoint = "kill")]
    public static partial int Kill(int process, int signal);

    [LibraryImport(Library, EntryPoint = "signal")]
    public static partial nint SetSignalHandler(int signal, nint handler);

    [LibraryImport(Library, EntryPoint = "setsid")]
    public static partial int StartSession();

    [LibraryImport(Library, EntryPoint = "prctl")]
    public static partial int ControlProcess(int option, nint second, nint third, nint fourth, nint fifth);

    [LibraryImport(Library, EntryPoint = "fcntl")]
    public static partial int ControlFile(int descriptor, int command, nint argument);

    [LibraryImport(Library, EntryPoint = "pipe2", SetLastError = true)]
    public static partial int CreatePipe(int* ends, int flags);

    [LibraryImport(Library, EntryPoint = "waitid", SetLastError = true)]
    public static partial int WaitForChild(int idType, int id, byte* information, int options);

    [LibraryImport(Library, EntryPoint = "wait4")]
    public static partial int Reap(int process, out int status, int options, out ResourceUsage usage);

    [LibraryImport(Library, EntryPoint = "clock_getcpuclockid")]
    public static partial int GetCpuClock(int process, out int clock);

    [LibraryImport(Library, EntryPoint = "clock_gettime")]
    public static partial int GetClockTime(int clock, out ClockTime time);

    [LibraryImport(Library, EntryPoint = "sysconf")]
    public static partial nint GetConfiguration(int name);

    [LibraryImport(Library, EntryPoint = "sigfillset")]
    public static partial int FillSignalSet(byte* set);

    [LibraryImport(Library, EntryPoint = "sigemptyset")]
    public static partial int EmptySignalSet(byte* set);

    [LibraryImport(Library, EntryPoint = "posix_spawn_file_actions_init")]
    public static partial int CreateActions(byte* actions);

    [LibraryImport(Library, EntryPoint = "posix_spawn_file_actions_destroy")]
    public static partial int DestroyActions(byte* actions);

    [LibraryImport(Library, EntryPoint = "posix_spawn_file_actions_adddup2")]
    public static partial int AddDuplicate(byte* actions, int descriptor, int target);

    [LibraryImport(
        Library,
        EntryPoint = "posix_spawn_file_actions_addopen",
        StringMarshalling = StringMarshalling.Utf8
    )]
    public static partial int AddOpen(byte* actions, int target, string path, int flags, int mode);

    [LibraryImport(Library, EntryPoint = "posix_spawnattr_init")]
    public static partial int CreateAttributes(byte* attributes);

    [LibraryImport(Library, EntryPoint = "posix_spawnattr_destroy")]
    public static partial int DestroyAttributes(byte* attributes);

    [LibraryImport(Library, EntryPoint = "posix_spawnattr_setflags")]
    public static partial int SetFlags(byte* attributes, short flags);

    [LibraryImport(Library, EntryPoint = "posix_spawnattr_setsigdefault")]
    public static partial int SetDefaultSignals(byte* attributes, byte* set);

    [LibraryImport(Library, EntryPoint = "posix_spawnattr_setsigmask")]
    public static partial int SetBlockedSignals(byte* attributes, byte* set);

    [LibraryImport(Library, EntryPoint = "posix_spawnp", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Spawn(
        out int process,
        string file,
        byte* actions,
        byte* attributes,
        string?[] arguments,
        string?[] environment
    );

    [StructLayout(LayoutKind.Sequential)]
    public readonly record struct ClockTime(nint WholeSeconds, nint Nanoseconds)
    {
        public double Seconds => WholeSeconds + (Nanoseconds / 1e9);
    }

    /// <summary>The start of <c>struct rusage</c>, with room for the rest.</summary>
    [StructLayout(LayoutKind.Sequential, Size = 256)]
    public readonly record struct ResourceUsage(nint User, nint UserMicroseconds, nint System, nint SystemMicroseconds)
    {
        public double CpuSeconds => User + System + ((UserMicroseconds + SystemMicroseconds) / 1e6);
    }
}
