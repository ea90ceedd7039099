using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using CstGrid.Outside.Processes;
using CstGrid.Outside.Wire;

namespace CstGrid.Outside.Keeping;

/// <summary>
/// The keeper: a process that starts, times and ends programs for a worker, one run at a time. It outlives a worker
/// that is killed, sees its standard input close, and then leaves no process or file behind.
/// </summary>
internal static class KeeperHost
{
    /// <summary>The argument that makes it do without what only Linux has.</summary>
    public const string Portable = "portable";

    private static volatile KeptRun? _run;

    private static void Main(string[] args)
    {
        var isPortable = args is [Portable];
        if (!isPortable)
        {
            LinuxSpawn.PrepareThisProcess();
        }

        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal);
        using var hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, OnSignal);
        var folder = Directory.CreateTempSubdirectory("cstgrid-run-").FullName;
        try
        {
            if (!isPortable)
            {
                WarmUp(folder);
            }

            var writer = new BinaryWriter(new BufferedStream(Console.OpenStandardOutput()));
            writer.Write(folder);
            writer.Flush();
            var reader = new BinaryReader(new BufferedStream(Console.OpenStandardInput()));
            Serve(reader, new MessageSender(writer), folder, isPortable);
        }
        finally
        {
            TemporaryFolder.Remove(folder);
        }
    }

    // A service manager signals all of a worker's processes at once. The keeper must stay until the worker has gone.
    private static void OnSignal(PosixSignalContext signal)
    {
        signal.Cancel = true;
        _run?.Stop(StopReason.Signalled);
    }

    /// <summary>Compiles the code that times a tree, which would otherwise make the first run's trees late.</summary>
    private static void WarmUp(string folder)
    {
        var start = new ProgramStart(["echo", "iterations 1\ntree 0"], folder, Variables: []);
        var request = new RunRequest(start, CpuSeconds: 1, MemoryBytes: long.MaxValue, LineBytes: 100);
        var sender = new MessageSender(new BinaryWriter(Stream.Null));
        new KeptRun(request, sender, folder, isPortable: false).Execute();
        ProcessTable.WarmUp();
    }

    private static void Serve(BinaryReader reader, MessageSender sender, string folder, bool isPortable)
    {
        using var runs = new BlockingCollection<KeptRun>();
        var running = new Thread(() => ExecuteAll(runs));
        running.Start();
        try
        {
            while (true)
            {
                var order = (Order)reader.ReadByte();
                if (order == Order.Run)
                {
                    _run = new KeptRun(RunRequest.Read(reader), sender, folder, isPortable);
                    runs.Add(_run);
                }
                else
                {
                    _run?.Stop(StopReason.Ordered, atOnce: order == Order.Kill);
                }
            }
        }
        catch (IOException)
        {
            // The worker has gone, or is done with this keeper.
            sender.DropAll();
            _run?.Stop(StopReason.Ordered);
            runs.CompleteAdding();
            running.Join();
        }
    }

    private static void ExecuteAll(BlockingCollection<KeptRun> runs)
    {
        foreach (var run in runs.GetConsumingEnumerable())
        {
            run.Execute();
        }
    }
}
