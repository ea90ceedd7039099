using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.InteropServices;
using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;

namespace CstGrid.Exact.Mip;

/// <summary>
/// The program at the far end of a <see cref="HighsProcess"/>. HiGHS looks for interrupts neither in presolve nor in an
/// LP nor in a sub-MIP, which may each last for hours, so the only sure way to stop it is to end its process.
/// </summary>
internal static class HighsHost
{
    private static volatile bool _stopAsked;

    /// <param name="args">The path of the HiGHS library.</param>
    private static void Main(string[] args)
    {
        // Terminals and service managers signal the whole group. The parent decides what a signal means for the run.
        using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal => signal.Cancel = true);
        using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, signal => signal.Cancel = true);
        using var requests = new BlockingCollection<string>();
        new Thread(() => ReadRequests(requests)) { IsBackground = true }.Start();
        try
        {
            HighsApi.Load(args[0]);

            // A first small solve keeps compiling and loading out of the time of a real one.
            var triangle = new Instance(Graph.Unchecked(3, [0, 1, 2], [1, 2, 0]));
            Solve(MipProtocol.Format(triangle, seed: 1), progress => MipProtocol.Format(progress));
            while (true)
            {
                Send(MipProtocol.Idle);
                var request = requests.Take();
                Solve(request, progress => Send(MipProtocol.Format(progress)));
            }
        }
        catch (Exception failure)
        {
            Console.Error.WriteLine(failure.Message);
            Environment.Exit(1);
        }
    }

    private static void Solve(string request, Action<MipProgress> send)
    {
        var (instance, seed) = MipProtocol.ParseRequest(request);
        new HighsRun(instance, seed, send, () => _stopAsked).Solve();
    }

    // The first line break ends whatever HiGHS may have printed.
    private static void Send(string line) => Console.Out.Write($"\n{line}\n");

    private static void ReadRequests(BlockingCollection<string> requests)
    {
        while (Console.In.ReadLine() is { } line)
        {
            _stopAsked = line == MipProtocol.Stop;
            if (!_stopAsked)
            {
                requests.Add(line);
            }
        }

        // The parent is gone, however it died. An orderly exit would run HiGHS's destructors under its feet.
        Process.GetCurrentProcess().Kill();
    }
}
