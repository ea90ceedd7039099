using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.Json;
using Xunit;

namespace CstGrid.Support;

/// <summary>How a program ended, and what it wrote.</summary>
public sealed record Outcome(int ExitCode, string Output, string Errors)
{
    public JsonElement Json => JsonDocument.Parse(Output).RootElement;

    public Outcome Expect(int exitCode)
    {
        Assert.True(ExitCode == exitCode, $"Expected exit code {exitCode}, got {ExitCode}.\n{Output}\n{Errors}");
        return this;
    }
}

/// <summary>A child process with its output captured.</summary>
public sealed class RunningProgram : IDisposable
{
    private readonly Process _process;
    private readonly Task<string> _output;
    private readonly StringBuilder _errors = new();

    public RunningProgram(ProcessStartInfo start)
    {
        start.RedirectStandardInput = true;
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;
        _process = Process.Start(start);
        _output = _process.StandardOutput.ReadToEndAsync();
        _process.ErrorDataReceived += (_, line) =>
        {
            lock (_errors)
            {
                _errors.Append(line.Data is null ? "" : line.Data + "\n");
            }
        };
        _process.BeginErrorReadLine();
    }

    public int Id => _process.Id;

    public bool HasExited => _process.HasExited;

    /// <summary>What it has written to standard error so far.</summary>
    public string Errors
    {
        get
        {
            lock (_errors)
            {
                return _errors.ToString();
            }
        }
    }

    /// <param name="name">Such as TERM, KILL or STOP.</param>
    public void Signal(string name)
    {
        using var kill = Process.Start(
            "sh",
            ["-c", "kill -s \"$0\" \"$1\"", name, Id.ToString(CultureInfo.InvariantCulture)]
        );
        kill.WaitForExit();
    }

    public async Task<Outcome> FinishAsync(string input = "", int minutes = 4)
    {
        if (input.Length > 0)
        {
            await _process.StandardInput.WriteAsync(input);
        }

        _process.StandardInput.Close();
        var exit = _process.WaitForExitAsync();
        var first = await Task.WhenAny(exit, Task.Delay(TimeSpan.FromMinutes(minutes)));
        Assert.True(first == exit, $"The program hangs.\n{Errors}");
        return new Outcome(_process.ExitCode, await _output, Errors);
    }

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
    }
}
