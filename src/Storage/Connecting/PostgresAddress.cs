using CstGrid.Core;
using Npgsql;

namespace CstGrid.Storage.Connecting;

/// <summary>A database on a PostgreSQL server, with the settings for connecting to it.</summary>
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

    internal static PostgresAddress FromUrl(string text)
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
            SetOption(settings, key, value);
        }

        return new PostgresAddress(settings);
    }

    internal static PostgresAddress FromConnectionString(string text)
    {
        try
        {
            return new PostgresAddress(new NpgsqlConnectionStringBuilder(text));
        }
        catch (ArgumentException)
        {
            throw new InputException(
                "the database connection string has an unknown key or a wrong value; "
                    + "write Host=...;Database=...;Username=..., and quote a value that holds a semicolon"
            );
        }
    }

    /// <summary>A copy that the caller may change.</summary>
    internal NpgsqlConnectionStringBuilder Settings() => new(_settings.ConnectionString);

    public override string ToString()
    {
        var user = _settings.Username is null ? "" : $"{_settings.Username}@";
        return $"postgres://{user}{_settings.Host}:{_settings.Port}/{_settings.Database}";
    }

    private static void SetOption(NpgsqlConnectionStringBuilder settings, string key, string value)
    {
        var npgsqlKey = OptionNames.GetValueOrDefault(key, key.Replace("_", "", StringComparison.Ordinal));
        var npgsqlValue = key == "sslmode" ? value.Replace("-", "", StringComparison.Ordinal) : value;
        try
        {
            settings[npgsqlKey] = npgsqlValue;
        }
        catch (ArgumentException)
        {
            throw new InputException($"the database URL's option '{key}' is unknown or has a wrong value");
        }
    }
}
