using System.Text.RegularExpressions;

namespace CstGrid.Storage.Connecting;

/// <summary>Where the database is. <see cref="object.ToString"/> names it without a password.</summary>
public abstract partial class DatabaseAddress
{
    public const string Variable = "CSTGRID_DB";

    /// <summary>The flag's value, or else the variable's, or else cstgrid.db in the current folder.</summary>
    public static DatabaseAddress Resolve(string? flag) => Resolve(flag, Environment.GetEnvironmentVariable);

    /// <param name="variable">Looks up an environment variable.</param>
    internal static DatabaseAddress Resolve(string? flag, Func<string, string?> variable)
    {
        var text = (flag ?? variable(Variable))?.Trim();
        if (string.IsNullOrEmpty(text))
        {
            return new SqliteAddress("cstgrid.db", variable(SqliteAddress.JournalVariable));
        }

        // Most files' names have neither sign, which spares building the patterns.
        if (text.Contains(':', StringComparison.Ordinal) && UrlStart().IsMatch(text))
        {
            return PostgresAddress.FromUrl(text, variable);
        }

        if (text.Contains('=', StringComparison.Ordinal) && ConnectionStringKey().IsMatch(text))
        {
            return PostgresAddress.FromConnectionString(text, variable);
        }

        return new SqliteAddress(text, variable(SqliteAddress.JournalVariable));
    }

    [GeneratedRegex(@"^[a-z][a-z0-9+:]+:/|^[^/\\=]+:[^/\\]+@", RegexOptions.IgnoreCase)]
    private static partial Regex UrlStart();

    [GeneratedRegex(
        @"(^|[;\s])(host|hostaddr|service|server|password|pwd|username|database|dbname|data source)\s*=",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex ConnectionStringKey();
}
