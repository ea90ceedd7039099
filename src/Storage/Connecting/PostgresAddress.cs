using System.Globalization;
using CstGrid.Core;
using Npgsql;

namespace CstGrid.Storage.Connecting;

/// <summary>A database on PostgreSQL servers, with the settings that psql would connect with.</summary>
public sealed class PostgresAddress : DatabaseAddress
{
    private const int DefaultConnectSeconds = 5;
    private const int MostConnectSeconds = 1024;

    private readonly PostgresOptions _options;
    private readonly NpgsqlConnectionStringBuilder _settings;

    private PostgresAddress(PostgresOptions options)
    {
        options.AddDefaults();
        _options = options;
        _settings = SettingsFrom(options);
        Hosts = PostgresHost.ListedIn(options);
        Tls = new PostgresTls(options);
        Tcp = new TcpLiveness(options);
        ShufflesHosts =
            options.Choice("load_balance_hosts", "disable", "random", "false", "true") is "random" or "true";
        SessionKind = options.Choice(
            "target_session_attrs",
            ["any", "read-write", "read-only", "primary", "standby", "prefer-primary", "prefer-standby"]
        ) ?? "any";
        RefuseUnsupported();
    }

    internal IReadOnlyList<PostgresHost> Hosts { get; }

    internal bool ShufflesHosts { get; }

    /// <summary>The value of target_session_attrs.</summary>
    internal string SessionKind { get; }

    internal PostgresTls Tls { get; }

    internal TcpLiveness Tcp { get; }

    private string User => _options["user"] ?? Environment.UserName;

    internal static PostgresAddress FromUrl(string text, Func<string, string?> variable)
    {
        var options = new PostgresOptions(variable);
        LibpqSyntax.ReadUrl(text, options);
        return new PostgresAddress(options);
    }

    internal static PostgresAddress FromConnectionString(string text, Func<string, string?> variable)
    {
        var options = new PostgresOptions(variable);
        if (LibpqSyntax.IsKeywordString(text))
        {
            LibpqSyntax.ReadKeywords(text, options);
        }
        else
        {
            ReadNpgsqlString(text, options);
        }

        return new PostgresAddress(options);
    }

    /// <summary>A copy that the caller may change. It has no host, password or SSL mode.</summary>
    internal NpgsqlConnectionStringBuilder Settings() => new(_settings.ConnectionString);

    /// <summary>The password file is read each time, so a changed password needs no restart.</summary>
    internal string? PasswordFor(PostgresHost host)
    {
        var file = _options["passfile"] ?? Path.Combine(_options.Home, ".pgpass");
        var name = host.Name == PostgresHost.DefaultSocketFolder ? "localhost" : host.Name;
        var port = host.Port.ToString(CultureInfo.InvariantCulture);
        return _options["password"] ?? PasswordFile.Find(file, name, port, _options["dbname"] ?? User, User);
    }

    public override string ToString()
    {
        var user = _options["user"] is null ? "" : $"{User}@";
        return $"postgres://{user}{string.Join(',', Hosts)}/{_options["dbname"]}";
    }

    private static void ReadNpgsqlString(string text, PostgresOptions options)
    {
        try
        {
            options.Npgsql.ConnectionString = text;
        }
        catch (ArgumentException)
        {
            throw new InputException(
                "the database connection string has an unknown key or a wrong value; "
                    + "write Host=...;Database=...;Username=..., and quote a value that holds a semicolon"
            );
        }

        // No variable redirects such a string to another server or database.
        foreach (var keyword in (string[])["hostaddr", "port", "dbname", "service"])
        {
            options.TrySet(keyword, "");
        }

        options.TakeOverFromNpgsql();
        if (options["host"] is null)
        {
            throw PostgresHost.NoHost();
        }
    }

    private static NpgsqlConnectionStringBuilder SettingsFrom(PostgresOptions options)
    {
        var settings = new NpgsqlConnectionStringBuilder(options.Npgsql.ConnectionString)
        {
            Username = options["user"],
            Database = options["dbname"],
            Options = options["options"],
            ApplicationName = options["application_name"] ?? options["fallback_application_name"],
            Timeout = Math.Clamp(options.Number("connect_timeout") ?? DefaultConnectSeconds, 0, MostConnectSeconds),
            KerberosServiceName = options["krbsrvname"] ?? "postgres",
            SslCertificate = File.Exists(options["sslcert"]) ? options["sslcert"] : null,
            SslKey = options["sslkey"],
            SslPassword = options["sslpassword"],
        };
        settings["GSS Encryption Mode"] = options.Choice("gssencmode", "disable", "prefer", "require") ?? "disable";
        settings["Channel Binding"] = options.Choice("channel_binding", "disable", "prefer", "require") ?? "prefer";
        settings["SSL Negotiation"] = options.Choice("sslnegotiation", "postgres", "direct") ?? "postgres";

        // client_encoding describes psql's terminal. Npgsql reads whatever arrives as its own Encoding.
        settings.ClientEncoding =
            settings.Encoding == "UTF8" ? "UTF8" : options["client_encoding"] ?? settings.ClientEncoding;
        try
        {
            settings.RequireAuth = InNpgsqlSpelling(options["require_auth"]);
        }
        catch (ArgumentException)
        {
            throw options.Wrong("require_auth", "must list some of password, md5, gss, sspi, scram-sha-256 and none");
        }

        return settings;
    }

    private static string? InNpgsqlSpelling(string? methods)
    {
        string[] names = ["Password", "MD5", "GSS", "SSPI", "ScramSHA256", "None"];
        var spelt = methods?.Replace("-", "", StringComparison.Ordinal);
        return names.Aggregate(spelt, (text, name) => text?.Replace(name, name, StringComparison.OrdinalIgnoreCase));
    }

    private void RefuseUnsupported()
    {
        RefuseIf("requirepeer", Hosts.Any(host => host.IsUnixSocket));
        RefuseIf("replication", _options["replication"] is not ("0" or "false" or "off" or "no"));
        RefuseIf("gssdelegation", _options["gssdelegation"] != "0");
        RefuseIf("sslcertmode", _options.Choice("sslcertmode", "disable", "allow", "require") == "require");

        void RefuseIf(string keyword, bool isAsked)
        {
            if (_options[keyword] is not null && isAsked)
            {
                throw _options.Wrong(keyword, "asks for what CstGrid cannot do; leave it out");
            }
        }
    }
}
