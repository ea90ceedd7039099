using System.Text.RegularExpressions;
using CstGrid.Core;
using Npgsql;

namespace CstGrid.Storage.Connecting;

/// <summary>Where the database is. <see cref="object.ToString"/> names it without a password.</summary>
public abstract partial class DatabaseAddress
{
    public const string Variable = "CSTGRID_DB";

    /// <summary>The flag's value, or else the variable's, or else cstgrid.db in the current folder.</summary>
    public static DatabaseAddress Resolve(string? flag)
    {
        var text = (flag ?? Environment.GetEnvironmentVariable(Variable))?.Trim();
        return string.IsNullOrEmpty(text) ? new SqliteAddress("cstgrid.db")
            : UrlStart().IsMatch(text) ? PostgresAddress.FromUrl(text)
            : ConnectionStringKey().IsMatch(text) ? PostgresAddress.FromConnectionString(text)
            : new SqliteAddress(text);
    }

    [GeneratedRegex(@"^[a-z][a-z0-9+:]+:/|^[^/\\]+:[^/\\]+@", RegexOptions.IgnoreCase)]
    private static partial Regex UrlStart();

    [GeneratedRegex(
        @"(^|[;\s])(host|server|password|pwd|username|database|dbname|data source)\s*=",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex ConnectionStringKey();
}

public sealed class SqliteAddress(string path) : DatabaseAddress
{
    public string FullPath { get; } = Path.GetFullPath(path);

    public override string ToString() => FullPath;
}

public sealed class PostgresAddress : DatabaseAddress
{
    private const string Example = "postgres://USER:PASSWORD@HOST:5432/DATABASE";

    // libpq's names, where they differ from Npgsql's.
    private static readonly Dictionary<string, string> OptionNames = new()
    {
        ["user"] = "Username",
        ["dbname"] = "Database",
        ["sslrootcert"] = "Root Certificate",
        ["sslcert"] = "SSL Certificate",
        ["sslkey"] = "SSL Key",
        ["connect_timeout"] = "Timeout",
        ["gssencmode"] = "GSS Encryption Mode",
    };

    private readonly NpgsqlConnectionStringBuilder _settings;

    private PostgresAddress(NpgsqlConnectionStringBuilder settings)
    {
        if (string.IsNullOrEmpty(settings.Host) || settings.Host.Contains('=', StringComparison.Ordinal))
        {
            throw new InputException(
                $"the database address names no host; write {Example}, or Host=...;Database=... with semicolons"
            );
        }

        _settings = settings;
    }

    public static PostgresAddress FromUrl(string text)
    {
        var url = new ServerUrl(text, "database", Example);
        if (url.Scheme is not ("postgres" or "postgresql"))
        {
            throw new InputException(
                $"the database must be a SQLite file's path, an Npgsql connection string, or a URL like {Example}"
            );
        }

        var settings = new NpgsqlConnectionStringBuilder
        {
            Host = url.Host,
            Port = url.Port ?? 5432,
            Username = url.User,
            Password = url.Password,
            Database = url.Path,
        };
        foreach (var (key, value) in url.Options)
        {
            try
            {
                settings[OptionNames.GetValueOrDefault(key, key.Replace("_", "", StringComparison.Ordinal))] =
                    key == "sslmode" ? value.Replace("-", "", StringComparison.Ordinal) : value;
            }
            catch (ArgumentException)
            {
                throw new InputException($"the database URL's option '{key}' is unknown or has a wrong value");
            }
        }

        return new PostgresAddress(settings);
    }

    public static PostgresAddress FromConnectionString(string text)
    {
        try
        {
            return new PostgresAddress(new NpgsqlConnectionStringBuilder(text));
        }
        catch (ArgumentException)
        {
            throw new InputException(
                "the database connection string has an unknown key or a wrong value; write Host=...;Database=...;Username=..., and quote a value that holds a semicolon"
            );
        }
    }

    /// <summary>A copy that the caller may change.</summary>
    public NpgsqlConnectionStringBuilder Settings() => new(_settings.ConnectionString);

    public override string ToString() =>
        $"postgres://{(_settings.Username is { } user ? user + "@" : "")}{_settings.Host}:{_settings.Port}/{_settings.Database}";
}
