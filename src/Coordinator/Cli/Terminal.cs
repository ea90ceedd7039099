using CstGrid.Storage.Connecting;

namespace CstGrid.Coordinator.Cli;

/// <summary>Notices and questions go to standard error, so that standard output holds only results.</summary>
internal static class Terminal
{
    private const char ReplacementCharacter = '\uFFFD';

    public static void Notice(string message) =>
        Console.Error.WriteLine(Printable(Secrets.Redact(message), keepLineBreaks: true));

    public static void Warning(string message) => Notice($"warning: {message}");

    public static void Error(string message) => Notice($"error: {message}");

    /// <summary>Asks a question whose default answer is no.</summary>
    /// <returns>Null when standard input ends without an answer.</returns>
    public static async Task<bool?> ConfirmAsync(string question, CancellationToken cancellation)
    {
        Console.Error.Write($"{Printable(question)} [y/N] ");

        // Reading cannot be cancelled, so only the wait for it is.
        var answer = await Task.Run(Console.ReadLine, cancellation).WaitAsync(cancellation);
        if (Console.IsInputRedirected)
        {
            // No typed line feed has ended the question's line.
            Console.Error.WriteLine();
        }

        if (answer is null)
        {
            return null;
        }

        return answer.Trim().ToLowerInvariant() is "y" or "yes";
    }

    /// <summary>Replaces control characters, so that a name from a user's file cannot steer the terminal.</summary>
    public static string Printable(string text, bool keepLineBreaks = false)
    {
        var letters = text.ToCharArray();
        for (var index = 0; index < letters.Length; index++)
        {
            var isKept = keepLineBreaks && letters[index] == '\n';
            if (char.IsControl(letters[index]) && !isKept)
            {
                letters[index] = ReplacementCharacter;
            }
        }

        return new string(letters);
    }
}
