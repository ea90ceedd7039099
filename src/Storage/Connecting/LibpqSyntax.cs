using System.Text.RegularExpressions;
using CstGrid.Core;

namespace CstGrid.Storage.Connecting;

/// <summary>Reads libpq's two ways to write an address: URLs, and keyword=value strings.</summary>
/// <remarks>No complaint quotes what may be part of a password.</remarks>
internal static partial class LibpqSyntax
{
    public const string Example = "postgres://USER:PASSWORD@HOST:5432/DATABASE";

    /// <summary>Tells these from Npgsql's strings, which have semicolons between their pairs.</summary>
    public static bool IsKeywordString(string text)
    {
        var first = KeywordStart().Match(text);
        var startsWithKeyword = first.Success && LibpqKeywords.Variables.ContainsKey(first.Groups["key"].Value);
        return startsWithKeyword && !NpgsqlPair().IsMatch(text);
    }

    public static void ReadKeywords(string text, PostgresOptions options)
    {
        var end = 0;
        foreach (Match pair in KeywordPair().Matches(text))
        {
            if (!options.TrySet(pair.Groups["key"].Value, Unescape(pair.Groups["value"].Value)))
            {
                break;
            }

            end = pair.Index + pair.Length;
        }

        if (end < text.Length)
        {
            throw new InputException(
                $"the database address has an unknown keyword or an open quote at character {end + 1}; "
                    + "write host=... dbname=... user=..., and put a value that holds a space in single quotes"
            );
        }
    }

    public static void ReadUrl(string text, PostgresOptions options)
    {
        if (!Scheme().IsMatch(text))
        {
            throw new InputException(
                $"the database must be a SQLite file's path, a connection string, or a URL like {Example}"
            );
        }

        var url = Url().Match(text);
        if (!url.Success || OptionStart().IsMatch(url.Groups["user"].Value + url.Groups["password"].Value))
        {
            throw Malformed();
        }

        var servers = url.Groups["hosts"].Value.Split(',').Select(server => Server().Match(server)).ToArray();
        if (!servers.All(server => server.Success))
        {
            throw Malformed();
        }

        SetPart("user", url.Groups["user"].Value);
        SetPart("password", url.Groups["password"].Value);
        SetPart("host", string.Join(',', servers.Select(server => server.Groups["host"].Value)));
        SetPart("port", string.Join(',', servers.Select(server => server.Groups["port"].Value)));
        SetPart("dbname", url.Groups["dbname"].Value);
        ReadQuery(url.Groups["query"].Value, options);

        void SetPart(string keyword, string escaped)
        {
            if (escaped.Length > 0)
            {
                options.TrySet(keyword, Uri.UnescapeDataString(escaped));
            }
        }
    }

    /// <summary>Drops each backslash, and keeps the character after it.</summary>
    public static string Unescape(string text) => Escape().Replace(text, "$1");

    private static void ReadQuery(string query, PostgresOptions options)
    {
        foreach (var option in query.Split('&', StringSplitOptions.RemoveEmptyEntries))
        {
            var parts = option.Split('=', 2);
            var key = Uri.UnescapeDataString(parts[0]).ToLowerInvariant();
            if (!options.TrySet(key, Uri.UnescapeDataString(parts.ElementAtOrDefault(1) ?? "")))
            {
                var mayBePassword = parts.Length == 1 || query.Contains('@', StringComparison.Ordinal);
                throw mayBePassword
                    ? Malformed()
                    : new InputException($"the database URL's option '{key}' is unknown or has a wrong value");
            }
        }
    }

    private static InputException Malformed() =>
        new($"the database URL must look like {Example}?OPTION=VALUE; {ServerUrl.EscapingHint}");

    [GeneratedRegex("^postgres(ql)?://", RegexOptions.IgnoreCase)]
    private static partial Regex Scheme();

    // An @ among the hosts or in the database's name shows a password that was not escaped.
    [GeneratedRegex(
        @"^\w+://((?<user>[^:@/]*)(:(?<password>[^@/]*))?@)?(?<hosts>[^@/?]*)(/+(?<dbname>[^@?]*))?(\?(?<query>.*))?$"
    )]
    private static partial Regex Url();

    [GeneratedRegex(@"^(\[(?<host>[^\]]+)\]|(?<host>[^:\[\s]*))(:(?<port>[0-9]*))?$")]
    private static partial Regex Server();

    [GeneratedRegex(@"^(?<key>\w+)\s*=\s*('(\\.|[^'\\])*'|(\\.|[^\s;'\\])*)(\s+[^\s;]|$)")]
    private static partial Regex KeywordStart();

    [GeneratedRegex(@"\G(?<key>\w+)\s*=(?>\s*)('(?<value>(\\.|[^'\\])*)'|(?!')(?<value>(\\.|[^\s\\])*))\s*")]
    private static partial Regex KeywordPair();

    [GeneratedRegex(@"^[^']*;\s*(host|server|port|database|username|password)\s*=", RegexOptions.IgnoreCase)]
    private static partial Regex NpgsqlPair();

    // Before an @, it shows that the @ is in an option's value, whose end would pass for the host.
    [GeneratedRegex(@"\?\w+=")]
    private static partial Regex OptionStart();

    [GeneratedRegex(@"\\(.)")]
    private static partial Regex Escape();
}
