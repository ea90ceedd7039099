namespace CstGrid.Storage.Connecting;

/// <summary>The connection options of libpq, the library behind psql, and their environment variables.</summary>
internal static class LibpqKeywords
{
    /// <summary>Null for an option that has no variable.</summary>
    public static IReadOnlyDictionary<string, string?> Variables { get; } =
        new Dictionary<string, string?>
        {
            ["host"] = "PGHOST",
            ["hostaddr"] = "PGHOSTADDR",
            ["port"] = "PGPORT",
            ["dbname"] = "PGDATABASE",
            ["user"] = "PGUSER",
            ["password"] = "PGPASSWORD",
            ["passfile"] = "PGPASSFILE",
            ["service"] = "PGSERVICE",
            ["options"] = "PGOPTIONS",
            ["application_name"] = "PGAPPNAME",
            ["fallback_application_name"] = null,
            ["client_encoding"] = null,
            ["replication"] = null,
            ["target_session_attrs"] = "PGTARGETSESSIONATTRS",
            ["load_balance_hosts"] = "PGLOADBALANCEHOSTS",
            ["connect_timeout"] = "PGCONNECT_TIMEOUT",
            ["keepalives"] = null,
            ["keepalives_idle"] = null,
            ["keepalives_interval"] = null,
            ["keepalives_count"] = null,
            ["tcp_user_timeout"] = null,
            ["require_auth"] = "PGREQUIREAUTH",
            ["channel_binding"] = "PGCHANNELBINDING",
            ["requirepeer"] = "PGREQUIREPEER",
            ["gssencmode"] = "PGGSSENCMODE",
            ["gssdelegation"] = "PGGSSDELEGATION",
            ["gsslib"] = null,
            ["krbsrvname"] = "PGKRBSRVNAME",
            ["sslmode"] = "PGSSLMODE",
            ["sslnegotiation"] = "PGSSLNEGOTIATION",
            ["sslcompression"] = null,
            ["sslcert"] = "PGSSLCERT",
            ["sslkey"] = "PGSSLKEY",
            ["sslpassword"] = null,
            ["sslcertmode"] = "PGSSLCERTMODE",
            ["sslrootcert"] = "PGSSLROOTCERT",
            ["sslcrl"] = "PGSSLCRL",
            ["sslcrldir"] = "PGSSLCRLDIR",
            ["sslsni"] = "PGSSLSNI",
            ["ssl_min_protocol_version"] = "PGSSLMINPROTOCOLVERSION",
            ["ssl_max_protocol_version"] = "PGSSLMAXPROTOCOLVERSION",
        };

    /// <summary>Npgsql's names for those options that it has too.</summary>
    public static IReadOnlyDictionary<string, string> ByNpgsqlName { get; } =
        new Dictionary<string, string>
        {
            ["Host"] = "host",
            ["Port"] = "port",
            ["Database"] = "dbname",
            ["Username"] = "user",
            ["Password"] = "password",
            ["Passfile"] = "passfile",
            ["Options"] = "options",
            ["Application Name"] = "application_name",
            ["Target Session Attributes"] = "target_session_attrs",
            ["Load Balance Hosts"] = "load_balance_hosts",
            ["Timeout"] = "connect_timeout",
            ["Require Auth"] = "require_auth",
            ["Channel Binding"] = "channel_binding",
            ["GSS Encryption Mode"] = "gssencmode",
            ["Kerberos Service Name"] = "krbsrvname",
            ["SSL Mode"] = "sslmode",
            ["SSL Negotiation"] = "sslnegotiation",
            ["SSL Certificate"] = "sslcert",
            ["SSL Key"] = "sslkey",
            ["SSL Password"] = "sslpassword",
            ["Root Certificate"] = "sslrootcert",
        };
}
