using System.Diagnostics;

namespace CstGrid.Bench.Soak;

/// <summary>Holds the workers to half a core between them, by short pauses, so that little work stays long in flight.</summary>
/// <remarks>On a busy machine they get less than that anyway, and are not paused.</remarks>
internal static class Throttle
{
    private const double Cores = 0.5;

    private static readonly TimeSpan Slice = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan LongestPause = TimeSpan.FromMilliseconds(400);

    public static async Task HoldAsync(Worker[] workers, Task until)
    {
        while (!until.IsCompleted)
        {
            var clock = Stopwatch.StartNew();
            var before = CpuSeconds(workers);
            await Task.Delay(Slice);
            var pause = TimeSpan.FromSeconds((CpuSeconds(workers) - before) / Cores) - clock.Elapsed;
            if (pause > TimeSpan.Zero)
            {
                Array.ForEach(workers, worker => worker.Pause());
                await Task.Delay(pause < LongestPause ? pause : LongestPause);
                Array.ForEach(workers, worker => worker.Resume());
            }
        }
    }

    private static double CpuSeconds(Worker[] workers) => workers.Sum(worker => worker.CpuSeconds());
}
