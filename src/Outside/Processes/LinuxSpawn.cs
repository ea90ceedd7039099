using System.ComponentModel;
using System.Globalization;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace CstGrid.Outside.Processes;

/// <summary>Starts a program in a process group of its own, with default signals and no input.</summary>
internal static unsafe class LinuxSpawn
{
    // More than any C library's opaque types need.
    private const int OpaqueBytes = 1024;
    private const int CloseOnExec = 0x80000;
    private const short OwnGroup = 2;
    private const short DefaultSignals = 4;
    private const short SignalMask = 8;

    /// <summary>O_DIRECT, under which a pipe keeps each write as a packet.</summary>
    private static int Packets =>
        RuntimeInformation.ProcessArchitecture switch
        {
            Architecture.Arm or Architecture.Arm64 => 0x10000,
            Architecture.Ppc64le => 0x20000,
            _ => 0x4000,
        };

    /// <summary>Makes this process the parent of all orphans below it, and hides its open files from them.</summary>
    public static void PrepareThisProcess()
    {
        const int SetChildSubreaper = 36;
        const int SetDescriptorFlags = 2;

        // In a session of its own, it is spared Ctrl-C and the signals sent to its parent's group.
        _ = Libc.StartSession();
        _ = Libc.ControlProcess(SetChildSubreaper, 1, 0, 0, 0);

        // Had the signal been inherited as ignored, children would vanish along with their exit codes.
        _ = Libc.SetSignalHandler(Libc.ChildSignal, handler: 0);
        foreach (var path in Directory.GetFileSystemEntries("/proc/self/fd"))
        {
            var descriptor = int.Parse(Path.GetFileName(path), CultureInfo.InvariantCulture);
            _ = Libc.ControlFile(descriptor, SetDescriptorFlags, argument: 1);
        }
    }

    /// <summary>Changes this process's folder, so only one thread may start programs.</summary>
    /// <exception cref="Win32Exception">The program cannot be started.</exception>
    public static (int Id, Stream Output, Stream Errors) Start(ProgramStart start)
    {
        Directory.SetCurrentDirectory(start.Folder);
        var output = CreatePipe(start.KeepsWritesApart ? Packets : 0) ?? CreatePipe(0) ?? throw new Win32Exception();
        var errors = CreatePipe(0) ?? throw new Win32Exception();
        var failure = Spawn(start, output.WriteEnd, errors.WriteEnd, out var id);
        output.WriteEnd.Dispose();
        errors.WriteEnd.Dispose();
        if (failure != 0)
        {
            output.ReadEnd.Dispose();
            errors.ReadEnd.Dispose();
            throw new Win32Exception(failure);
        }

        return (id, ToStream(output.ReadEnd), ToStream(errors.ReadEnd));
    }

    private static FileStream ToStream(SafeFileHandle readEnd) => new(readEnd, FileAccess.Read, bufferSize: 0);

    private static (SafeFileHandle ReadEnd, SafeFileHandle WriteEnd)? CreatePipe(int flags)
    {
        var ends = stackalloc int[2];
        if (Libc.CreatePipe(ends, CloseOnExec | flags) != 0)
        {
            return null;
        }

        return (new SafeFileHandle(ends[0], ownsHandle: true), new SafeFileHandle(ends[1], ownsHandle: true));
    }

    /// <returns>0, or the error's number.</returns>
    private static int Spawn(ProgramStart start, SafeFileHandle output, SafeFileHandle errors, out int id)
    {
        var actions = stackalloc byte[OpaqueBytes];
        _ = Libc.CreateActions(actions);
        _ = Libc.AddOpen(actions, target: 0, "/dev/null", flags: 0, mode: 0);
        _ = Libc.AddDuplicate(actions, (int)output.DangerousGetHandle(), target: 1);
        _ = Libc.AddDuplicate(actions, (int)errors.DangerousGetHandle(), target: 2);

        var attributes = stackalloc byte[OpaqueBytes];
        var signals = stackalloc byte[OpaqueBytes];
        _ = Libc.CreateAttributes(attributes);
        _ = Libc.SetFlags(attributes, OwnGroup | DefaultSignals | SignalMask);
        _ = Libc.FillSignalSet(signals);
        _ = Libc.SetDefaultSignals(attributes, signals);
        _ = Libc.EmptySignalSet(signals);
        _ = Libc.SetBlockedSignals(attributes, signals);

        string?[] arguments = [.. start.Command, null];
        string?[] environment = [.. start.Variables, null];
        var failure = Libc.Spawn(out id, start.Command[0], actions, attributes, arguments, environment);
        _ = Libc.DestroyActions(actions);
        _ = Libc.DestroyAttributes(attributes);
        return failure;
    }
}
