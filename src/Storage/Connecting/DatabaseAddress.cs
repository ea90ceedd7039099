using System.Text.RegularExpressions;

namespace CstGrid.Storage.Connecting;

/// <summary>Where the database is. <see cref="object.ToString"/> names it without a password.</summary>
public abstract partial class DatabaseAddress
{
    public const string Variable = "CSTGRID_DB";

    /// <summary>The flag's value, or else the variable's, or else cstgrid.db in the current folder.</summary>
    public static DatabaseAddress Resolve(string? flag)
    {
        var text = (flag ?? Environment.GetEnvironmentVariable(Variable))?.Trim();
        if (string.IsNullOrEmpty(text))
        {
            return new SqliteAddress("cstgrid.db");
        }

        if (UrlStart().IsMatch(text))
        {
            return PostgresAddress.FromUrl(text);
        }

        if (ConnectionStringKey().IsMatch(text))
        {
            return PostgresAddress.FromConnectionString(text);
        }

        return new SqliteAddress(text);
    }

    [GeneratedRegex(@"^[a-z][a-z0-9+:]+:/|^[^/\\]+:[^/\\]+@", RegexOptions.IgnoreCase)]
    private static partial Regex UrlStart();

    [GeneratedRegex(
        @"(^|[;\s])(host|server|password|pwd|username|database|dbname|data source)\s*=",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex ConnectionStringKey();
}
