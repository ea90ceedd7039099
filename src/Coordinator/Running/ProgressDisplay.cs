using CstGrid.Coordinator.Cli;
using Spectre.Console;

namespace CstGrid.Coordinator.Running;

/// <summary>A progress bar when standard error is a terminal, and plain lines when it is not.</summary>
internal static class ProgressDisplay
{
    private const int BarWidth = 16;

    // Set while a bar is showing. Warnings must then go through it, or they would be drawn over.
    private static IAnsiConsole? s_barConsole;

    /// <param name="watch">Runs until the work is over, and passes each update to the action that it is given.</param>
    public static Task ShowAsync(Func<Action<ProgressUpdate>, Task> watch)
    {
        if (Console.IsErrorRedirected || Environment.GetEnvironmentVariable("TERM") == "dumb")
        {
            var lines = new ProgressLines(Terminal.Notice, TimeProvider.System);
            return watch(lines.Show);
        }

        return ShowBarAsync(watch);
    }

    public static void Warn(string message)
    {
        // Read once, since workers warn from their own threads.
        var barConsole = s_barConsole;
        if (barConsole is null)
        {
            Terminal.Warning(message);
        }
        else
        {
            barConsole.WriteLine($"warning: {Terminal.Printable(message)}");
        }
    }

    private static async Task ShowBarAsync(Func<Action<ProgressUpdate>, Task> watch)
    {
        var settings = new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(Console.Error),
            Ansi = AnsiSupport.Yes,
            Interactive = InteractionSupport.Yes,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        };
        s_barConsole = AnsiConsole.Create(settings);
        try
        {
            var barColumn = new ProgressBarColumn { Width = BarWidth };
            var textColumn = new TaskDescriptionColumn { Alignment = Justify.Left };
            var display = s_barConsole.Progress().Columns(barColumn, textColumn);
            await display.StartAsync(context =>
            {
                var bar = context.AddTask("starting");
                return watch(progress => Update(bar, progress));
            });
        }
        finally
        {
            s_barConsole = null;
        }
    }

    private static void Update(ProgressTask bar, ProgressUpdate progress)
    {
        bar.Value = progress.Share * bar.MaxValue;
        bar.Description = Markup.Escape(Terminal.Printable(progress.Text));
    }
}
