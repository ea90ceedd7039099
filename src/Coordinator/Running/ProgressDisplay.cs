using System.Diagnostics;
using CstGrid.Analysis.Tables;
using CstGrid.Coordinator.Cli;
using Spectre.Console;

namespace CstGrid.Coordinator.Running;

/// <param name="Finished">Failed runs included.</param>
internal readonly record struct Progress(long Finished, long Failed, long Pending, long Total, double RunsPerSecond)
{
    public override string ToString() =>
        $"{Finished:#,0}/{Total:#,0} runs"
        + (Failed > 0 ? $", {Failed:#,0} failed" : "")
        + (RunsPerSecond > 0 ? $", {Readable.Number(RunsPerSecond)} runs/s" : "")
        + (
            RunsPerSecond > 0 && Pending > 0
                ? $", {Readable.Duration(Math.Max(1, Pending / RunsPerSecond), "F0")} left"
                : ""
        );
}

/// <summary>A progress bar when standard error is a terminal, and plain lines when it is not.</summary>
internal static class ProgressDisplay
{
    private static IAnsiConsole? s_bar;

    public static Task ShowAsync(Func<Action<Progress>, Task> watch) =>
        Console.IsErrorRedirected || Environment.GetEnvironmentVariable("TERM") == "dumb"
            ? ShowLinesAsync(watch)
            : ShowBarAsync(watch);

    public static void Warn(string message)
    {
        if (s_bar is { } bar)
        {
            bar.WriteLine($"warning: {Terminal.Printable(message)}");
        }
        else
        {
            Terminal.Warning(message);
        }
    }

    // Lines grow rarer as the sweep goes on, so that a weekend's log stays short.
    private static Task ShowLinesAsync(Func<Action<Progress>, Task> watch)
    {
        var clock = Stopwatch.StartNew();
        var nextLine = 2.0;
        return watch(progress =>
        {
            var now = clock.Elapsed.TotalSeconds;
            if (now >= nextLine || progress.Pending == 0)
            {
                Terminal.Notice(progress.ToString());
                nextLine = now + Math.Clamp(now / 10, 2, 300);
            }
        });
    }

    private static async Task ShowBarAsync(Func<Action<Progress>, Task> watch)
    {
        s_bar = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Out = new AnsiConsoleOutput(Console.Error),
                Ansi = AnsiSupport.Yes,
                Interactive = InteractionSupport.Yes,
                Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
            }
        );
        try
        {
            await s_bar
                .Progress()
                .Columns(new ProgressBarColumn { Width = 16 }, new TaskDescriptionColumn { Alignment = Justify.Left })
                .StartAsync(context =>
                {
                    var task = context.AddTask("starting");
                    return watch(progress =>
                        (task.MaxValue, task.Value, task.Description) = (
                            Math.Max(1, progress.Total),
                            progress.Finished,
                            progress.ToString()
                        )
                    );
                });
        }
        finally
        {
            s_bar = null;
        }
    }
}
