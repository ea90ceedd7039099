using System.ComponentModel;
using System.Diagnostics;

namespace CstGrid.Outside.Processes;

/// <summary>
/// What .NET offers on every system. It measures only the program's own process, and loses sight of orphans.
/// </summary>
internal sealed class PortableFamily : IProcessFamily
{
    private readonly Lock _lock = new();
    private readonly Process _process;
    private double _cpuSeconds;
    private long _residentBytes;

    /// <param name="changed">Called when the program has ended.</param>
    /// <exception cref="Win32Exception">The program cannot be started.</exception>
    public PortableFamily(ProgramStart start, Action changed)
    {
        _process = new Process { StartInfo = StartInfoOf(start), EnableRaisingEvents = true };
        _process.Exited += (_, _) => changed();
        _process.Start();
        _process.StandardInput.Close();
    }

    public int Id => _process.Id;

    public Stream Output => _process.StandardOutput.BaseStream;

    public Stream Errors => _process.StandardError.BaseStream;

    public int? ExitCode => _process.HasExited ? _process.ExitCode : null;

    public bool IsGone => _process.HasExited;

    public double CpuSeconds()
    {
        lock (_lock)
        {
            try
            {
                _process.Refresh();
                _cpuSeconds = Math.Max(_cpuSeconds, _process.TotalProcessorTime.TotalSeconds);
                _residentBytes = _process.WorkingSet64;
            }
            catch (Exception failure) when (failure is InvalidOperationException or Win32Exception)
            {
                // It has ended, so the last reading stands.
            }

            return _cpuSeconds;
        }
    }

    public bool HoldsMoreThan(long bytes) => _residentBytes > bytes;

    /// <summary>Windows has no SIGTERM, so there it kills.</summary>
    public void Terminate()
    {
        if (OperatingSystem.IsWindows())
        {
            Kill();
        }
        else if (!IsGone)
        {
            _ = Libc.Kill(Id, Libc.TerminateSignal);
        }
    }

    public void Kill()
    {
        try
        {
            _process.Kill(entireProcessTree: true);
        }
        catch (Exception failure) when (failure is AggregateException or Win32Exception)
        {
            // The caller sees what is left by IsGone.
        }
    }

    public void Dispose() => _process.Dispose();

    private static ProcessStartInfo StartInfoOf(ProgramStart start)
    {
        var program = start.Command[0];
        var isPath = Path.GetFileName(program) != program;
        var info = new ProcessStartInfo(isPath ? Path.GetFullPath(program, start.Folder) : program, start.Command[1..])
        {
            WorkingDirectory = start.Folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        info.Environment.Clear();
        foreach (var variable in start.Variables)
        {
            var equals = variable.IndexOf('=', startIndex: 1);
            info.Environment[variable[..equals]] = variable[(equals + 1)..];
        }

        return info;
    }
}
