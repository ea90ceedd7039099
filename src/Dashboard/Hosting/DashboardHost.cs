using System.Runtime.InteropServices;
using System.Text.Json;
using CstGrid.Core;
using CstGrid.Dashboard.Reading;

namespace CstGrid.Dashboard.Hosting;

/// <summary>The dashboard's process. It reads its settings from standard input, and serves until that ends.</summary>
internal static class DashboardHost
{
    public static async Task<int> RunAsync()
    {
        var stop = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal);
        using var hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, OnSignal);
        if (Console.ReadLine() is not { } line)
        {
            return 0;
        }

        new Thread(AwaitEndOfInput) { IsBackground = true }.Start();
        try
        {
            var settings = JsonSerializer.Deserialize<DashboardSettings>(line)!;
            await using var server = await DashboardServer.StartAsync(settings, TimeProvider.System);
            Console.WriteLine(server.Url);
            Console.Error.WriteLine("The dashboard is at that address until you press Ctrl+C.");
            if (server.FaultAtStart is { } fault)
            {
                Console.Error.WriteLine($"warning: {fault}");
            }

            await stop.Task;
            return 0;
        }
        catch (Exception failure)
        {
            var showsStack = Environment.GetEnvironmentVariable("CSTGRID_DEBUG") is not null;
            Console.Error.WriteLine($"error: {Fault.Describe(failure)}{(showsStack ? $"\n{failure.StackTrace}" : "")}");
            return failure is InputException ? 2 : 1;
        }

        void OnSignal(PosixSignalContext signal) => signal.Cancel = stop.TrySetResult();

        void AwaitEndOfInput()
        {
            Console.In.ReadToEnd();
            stop.TrySetResult();
        }
    }
}
