using System.Text.RegularExpressions;
using CstGrid.Outside.Manifests;
using CstGrid.Outside.Wire;

namespace CstGrid.Outside.Running;

/// <summary>
/// Words a failed run's cause. Its first line is the same for all runs that failed alike, and the rest holds nothing
/// of ours that differs between them.
/// </summary>
internal static partial class FailureCause
{
    private const int NoSuchFile = 2;
    private const int NotAProgram = 8;
    private const int NotAllowed = 13;

    /// <param name="flaw">What was wrong with a tree, if anything.</param>
    /// <returns>Null when the run did not fail.</returns>
    public static string? Of(Manifest manifest, RunEnding ending, bool hasTree, string? flaw)
    {
        if (ending.Reason == StopReason.NotStarted)
        {
            var advice = AdviceOnStarting(manifest, ending.ExitCode);
            return Clean($"{manifest.Name} cannot start '{manifest.Command[0]}': {ending.Errors}{advice}");
        }

        var what = flaw is null ? WhatHappened(ending, hasTree) : $"printed an invalid tree:\n{flaw}";
        if (what is null)
        {
            return null;
        }

        var cause = $"{manifest.Name} {what}.";
        if (!hasTree && flaw is null && ending.LastLogLine.Length > 0)
        {
            cause += $"\nIts last line of output: {ending.LastLogLine}";
        }

        if (!string.IsNullOrWhiteSpace(ending.Errors))
        {
            cause += $"\nIts standard error ends:\n{ending.Errors.TrimEnd()}";
        }

        return Clean(cause);
    }

    private static string? WhatHappened(RunEnding ending, bool hasTree)
    {
        const string FlushAdvice = "if it did print one, it must flush its output";
        return ending.Reason switch
        {
            StopReason.Memory => $"used more memory than {CommonParameters.Memory.Name} allows",
            StopReason.LongLine => "printed a tree line far longer than any tree of the graph",
            StopReason.HeldUp => "printed faster than its output could be checked; print less, and only better trees",
            StopReason.Signalled => "was stopped by a signal from outside",
            StopReason.Exited when ending.ExitCode < 0 => $"was ended by {SignalName(-ending.ExitCode)}",
            StopReason.Exited when ending.ExitCode > 0 => $"exited with code {ending.ExitCode}",
            StopReason.Exited when !hasTree => "exited without printing a tree",
            StopReason.TimeLimit when !hasTree => $"printed no tree within its time limit; {FlushAdvice}",
            StopReason.Idle when !hasTree => $"printed no tree, and sat idle until the wall time was up; {FlushAdvice}",
            _ => null,
        };
    }

    private static string AdviceOnStarting(Manifest manifest, int error)
    {
        var program = manifest.Command[0];
        var isInFolder = File.Exists(Path.Combine(manifest.Folder, program));
        var isBareName = Path.GetFileName(program) == program;
        return error switch
        {
            NoSuchFile when isInFolder && isBareName => $"; write ./{program} for the file beside the manifest",
            NoSuchFile when isInFolder => "; look at its #! line, which must not end in a carriage return",
            NoSuchFile when isBareName => "; it is not on the PATH",
            NotAProgram => "; a script needs a #! line, or its interpreter first in the command",
            NotAllowed => "; make it executable with chmod +x",
            _ => "",
        };
    }

    private static string SignalName(int signal) =>
        signal switch
        {
            4 => "SIGILL",
            6 => "SIGABRT",
            7 => "SIGBUS",
            8 => "SIGFPE",
            9 => "SIGKILL, perhaps for lack of memory",
            11 => "SIGSEGV",
            13 => "SIGPIPE",
            15 => "SIGTERM",
            _ => $"signal {signal}",
        };

    /// <summary>PostgreSQL refuses a NUL, a terminal obeys an escape, and our files' names differ by run.</summary>
    private static string Clean(string text)
    {
        var plain = Colours().Replace(text.ReplaceLineEndings("\n").Replace('\t', ' '), "");
        var printable = string.Concat(plain.Select(letter => char.IsControl(letter) && letter != '\n' ? '?' : letter));
        return TemporaryNames().Replace(printable, "cstgrid-run");
    }

    [GeneratedRegex(@"\e\[[0-9;]*m")]
    private static partial Regex Colours();

    [GeneratedRegex(@"cstgrid-run-[\w.]+([/\\][0-9a-f]{32}(?=\.txt))?")]
    private static partial Regex TemporaryNames();
}
