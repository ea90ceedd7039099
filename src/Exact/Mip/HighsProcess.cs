using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.InteropServices;
using CstGrid.Core.Problems;
using CstGrid.Exact.Proving;

namespace CstGrid.Exact.Mip;

/// <summary>A child process that runs <see cref="HighsHost"/>, lent to one run at a time.</summary>
internal sealed class HighsProcess : IDisposable
{
    private const long MostPooledBytes = 250 * Limits.Megabyte;

    private static readonly ConcurrentBag<HighsProcess> Pool = [];
    private static readonly TimeSpan StopTimeout = TimeSpan.FromMilliseconds(20);

    private readonly Process _process;
    private readonly Task<string> _errors;
    private readonly BlockingCollection<string> _lines = [];
    private readonly Thread _reader;

    private HighsProcess()
    {
        _process = Process.Start(HostStartInfo())!;
        _errors = _process.StandardError.ReadToEndAsync();
        _reader = new Thread(ReadLines) { IsBackground = true };
        _reader.Start();
    }

    public bool IsIdle { get; private set; }

    /// <summary>An idle process: one that an earlier run gave back, or a new one.</summary>
    public static HighsProcess Borrow()
    {
        while (Pool.TryTake(out var pooled))
        {
            if (!pooled._process.HasExited)
            {
                return pooled;
            }

            pooled.Kill();
        }

        var started = new HighsProcess();
        while (!started.IsIdle)
        {
            started.Receive(Timeout.InfiniteTimeSpan);
        }

        return started;
    }

    public void Start(Instance instance, long seed)
    {
        IsIdle = false;
        _process.StandardInput.WriteLine(MipProtocol.Format(instance, seed));
    }

    /// <returns>Null when the next line is no news, or does not come in time.</returns>
    /// <exception cref="InvalidOperationException">The process died.</exception>
    public MipProgress? Receive(TimeSpan timeout)
    {
        if (_lines.TryTake(out var line, timeout))
        {
            IsIdle |= line == MipProtocol.Idle;
            return MipProtocol.ParseProgress(line);
        }

        if (_lines.IsCompleted)
        {
            _process.WaitForExit();
            var errors = _errors.Result.Trim();
            var reason = errors.Length > 0 ? errors : "it may have run out of memory";
            throw new InvalidOperationException(
                $"the HiGHS process ended with exit code {_process.ExitCode}; {reason}"
            );
        }

        return null;
    }

    /// <summary>Ends the solve, and keeps the process for another run if it is idle and small.</summary>
    public void Dispose()
    {
        if (TryStopForReuse())
        {
            Pool.Add(this);
        }
        else
        {
            Kill();
        }
    }

    private static ProcessStartInfo HostStartInfo()
    {
        // The runtime lies in shared/Microsoft.NETCore.App/VERSION, beneath the folder of the dotnet program.
        var dotnetFolder = Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", "..");
        var dotnetName = OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet";
        var dotnet = Path.GetFullPath(Path.Combine(dotnetFolder, dotnetName));
        return new ProcessStartInfo(dotnet, [typeof(HighsHost).Assembly.Location, HighsApi.FindLibrary()])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,

            // The process always ends by a kill, which would leave its debugging pipes in the temporary folder.
            Environment = { ["DOTNET_EnableDiagnostics"] = "0" },
        };
    }

    /// <returns>False when the process is too large to keep, has died, or does not stop in time.</returns>
    private bool TryStopForReuse()
    {
        try
        {
            _process.Refresh();
            if (_process.WorkingSet64 > MostPooledBytes)
            {
                return false;
            }

            _process.StandardInput.WriteLine(MipProtocol.Stop);
        }
        catch (Exception failure) when (failure is IOException or InvalidOperationException)
        {
            // It has died.
            return false;
        }

        var asked = Stopwatch.GetTimestamp();
        while (!IsIdle && Stopwatch.GetElapsedTime(asked) < StopTimeout && _lines.TryTake(out var line, StopTimeout))
        {
            IsIdle = line == MipProtocol.Idle;
        }

        return IsIdle;
    }

    private void Kill()
    {
        _process.Kill();
        _reader.Join();
        _process.WaitForExit();
        _process.Dispose();
        _lines.Dispose();
    }

    private void ReadLines()
    {
        while (_process.StandardOutput.ReadLine() is { } line)
        {
            _lines.Add(line);
        }

        _lines.CompleteAdding();
    }
}
