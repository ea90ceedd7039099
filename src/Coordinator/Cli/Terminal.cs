using CstGrid.Storage.Connecting;

namespace CstGrid.Coordinator.Cli;

/// <summary>Notices go to standard error, so that standard output holds only results.</summary>
internal static class Terminal
{
    public static void Notice(string message) =>
        Console.Error.WriteLine(Printable(Secrets.Redact(message), keepLineBreaks: true));

    public static void Warning(string message) => Notice($"warning: {message}");

    public static void Error(string message) => Notice($"error: {message}");

    /// <summary>Replaces control characters, so that a name from a user's file cannot steer the terminal.</summary>
    public static string Printable(string text, bool keepLineBreaks = false) =>
        string.Concat(
            text.Select(letter => char.IsControl(letter) && !(keepLineBreaks && letter == '\n') ? '\uFFFD' : letter)
        );
}
