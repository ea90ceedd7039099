using System.Text.RegularExpressions;

namespace CstGrid.Storage.Connecting;

/// <summary>Reads .pgpass, whose lines are host:port:database:user:password.</summary>
internal static partial class PasswordFile
{
    /// <param name="wanted">The host, port, database and user.</param>
    /// <returns>Null when no line matches or the file cannot be read.</returns>
    public static string? Find(string path, params string[] wanted)
    {
        try
        {
            var entries = File.ReadLines(path).Select(line => Entry().Match(line));
            var found = entries.FirstOrDefault(entry => entry.Success && Matches(entry, wanted));
            return found is null ? null : LibpqSyntax.Unescape(found.Groups["password"].Value);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private static bool Matches(Match entry, string[] wanted) =>
        entry
            .Groups["field"]
            .Captures.Zip(wanted)
            .All(pair => pair.First.Value == "*" || LibpqSyntax.Unescape(pair.First.Value) == pair.Second);

    [GeneratedRegex(@"^(?!#)(?:(?<field>(?:\\.|[^:\\])*):){4}(?<password>(?:\\.?|[^:\\])*)")]
    private static partial Regex Entry();
}
