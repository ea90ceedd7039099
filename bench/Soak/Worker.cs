using System.Globalization;
using System.Runtime.InteropServices;
using CstGrid.Support;

namespace CstGrid.Bench.Soak;

/// <summary>One place in the grid, and the worker process that holds it.</summary>
internal sealed class Worker(int slot, Func<string, RunningProgram> startAt, Journal journal)
{
    private const int ContinueSignal = 18;
    private const int StopSignal = 19;
    private const double TicksPerSecond = 100;

    private readonly Lock _pausing = new();
    private int _pauses;
    private RunningProgram _program = startAt(Network.WorkerAddress(slot));
    private volatile bool _isBeingReplaced;

    public string Name => $"worker-{slot + 1}";

    /// <summary>Ends when its latest fault is over.</summary>
    public Task Fault { get; set; } = Task.CompletedTask;

    /// <summary>It logs its first line once it has met the servers.</summary>
    public bool HasStarted => _program.Errors.Length > 0;

    public void CheckAlive()
    {
        var program = _program;
        if (program.HasExited && !_isBeingReplaced && program == _program)
        {
            var lastLine = program.Errors.TrimEnd().Split('\n')[^1];
            throw new SoakFailedException($"{Name} exited unbidden: {lastLine}");
        }
    }

    public Task KillAsync() => ReplaceAsync("KILL", expectedExitCode: 137);

    public Task TerminateAsync() => ReplaceAsync("TERM", expectedExitCode: 0);

    public async Task FreezeAsync(TimeSpan length)
    {
        Pause();
        await Task.Delay(length);
        Resume();
    }

    /// <summary>Pauses may overlap, and it goes on when the last has ended.</summary>
    public void Pause() => CountPauses(+1);

    public void Resume() => CountPauses(-1);

    public double CpuSeconds()
    {
        try
        {
            // The 14th and 15th fields are user and system time.
            var fields = File.ReadAllText($"/proc/{_program.Id}/stat").Split(' ');
            return fields[13..15].Sum(ticks => long.Parse(ticks, CultureInfo.InvariantCulture)) / TicksPerSecond;
        }
        catch (IOException)
        {
            return 0;
        }
    }

    public Task CutOffAsync(TimeSpan length) => Network.CutOffAsync(Network.WorkerAddress(slot), length);

    public void SaveLog() => journal.Append(Name, _program.Errors);

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int SendSignal(int process, int signal);

    private void CountPauses(int change)
    {
        lock (_pausing)
        {
            _pauses += change;
            _ = SendSignal(_program.Id, _pauses > 0 ? StopSignal : ContinueSignal);
        }
    }

    private async Task ReplaceAsync(string signal, int expectedExitCode)
    {
        // Until then it may not yet handle signals.
        while (!HasStarted && !_program.HasExited)
        {
            await Task.Delay(100);
        }

        CheckAlive();
        _isBeingReplaced = true;
        _program.Signal(signal);
        var outcome = await _program.FinishAsync();
        if (outcome.ExitCode != expectedExitCode)
        {
            throw new SoakFailedException($"{Name} exited with {outcome.ExitCode} on SIG{signal}");
        }

        journal.Append(Name, $"{outcome.Errors}--- SIG{signal}\n");
        _program = startAt(Network.WorkerAddress(slot));
        _isBeingReplaced = false;
    }
}
