using Npgsql;

namespace CstGrid.Storage.Connecting;

/// <summary>One way to reach one server, with its pool of connections.</summary>
internal sealed class PostgresRoute : IDisposable
{
    private readonly PostgresAddress _address;
    private readonly NpgsqlConnectionStringBuilder _settings;
    private readonly string _sessionKind;
    private readonly Lazy<NpgsqlDataSource> _pool;

    /// <param name="sessionKind">A value of target_session_attrs that states no mere preference.</param>
    public PostgresRoute(
        PostgresAddress address,
        NpgsqlConnectionStringBuilder settings,
        PostgresHost host,
        bool usesTls,
        string sessionKind
    )
    {
        _address = address;
        _sessionKind = sessionKind;
        _pool = new Lazy<NpgsqlDataSource>(BuildPool);
        Host = host;
        UsesTls = usesTls;

        // Npgsql's own modes check certificates by other rules than libpq's.
        _settings = new NpgsqlConnectionStringBuilder(settings.ConnectionString)
        {
            Host = host.Target,
            Port = host.Port,
            SslMode = usesTls ? SslMode.Require : SslMode.Disable,
        };
    }

    public PostgresHost Host { get; }

    public bool UsesTls { get; }

    /// <exception cref="ConnectException">For every failure.</exception>
    public async Task<NpgsqlConnection> OpenAsync(CancellationToken cancellation)
    {
        // Npgsql's time-out leaves out the TLS handshake.
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        try
        {
            var pool = _pool.Value;
            if (_settings.Timeout > 0)
            {
                deadline.CancelAfter(TimeSpan.FromSeconds(_settings.Timeout));
            }

            return await pool.OpenConnectionAsync(deadline.Token);
        }
        catch (Exception failure) when (failure is not ConnectException && !cancellation.IsCancellationRequested)
        {
            var reason =
                failure is OperationCanceledException
                    ? $"no answer within the timeout of {_settings.Timeout} s"
                    : ServerException.Reason(failure, "sslrootcert");
            throw new ConnectException(reason, failure) { IsRefusal = PostgresFaults.RefusesLogin(failure) };
        }
    }

    /// <summary>Closes the idle connections now, and the others when they are given back.</summary>
    public void Clear() => _pool.Value.Clear();

    public void Dispose()
    {
        if (_pool.IsValueCreated)
        {
            _pool.Value.Dispose();
        }
    }

    private NpgsqlDataSource BuildPool()
    {
        var builder = new NpgsqlDataSourceBuilder(_settings.ConnectionString);
        builder.ConfigureTypeLoading(types => types.EnableTypeLoading(false));
        builder.UsePasswordProvider(_ => Password(), (_, _) => ValueTask.FromResult(Password()));
        builder.UseSslClientAuthenticationOptionsCallback(handshake => _address.Tls.Configure(handshake, Host));
        builder.UsePhysicalConnectionInitializer(_ => throw new NotSupportedException(), PrepareAsync);
        return builder.Build();

        // Given null, Npgsql says that the server wants a password.
        string Password() => _address.PasswordFor(Host)!;
    }

    private async Task PrepareAsync(NpgsqlConnection connection)
    {
        if (!Host.IsUnixSocket)
        {
            _address.Tcp.ApplyTo(connection);
        }

        if (_sessionKind == "any")
        {
            return;
        }

        const string Kinds = """
            SELECT CASE WHEN pg_is_in_recovery() THEN 'standby' ELSE 'primary' END || ' ' ||
                   CASE current_setting('transaction_read_only') WHEN 'on' THEN 'read-only' ELSE 'read-write' END
            """;
        await using var query = new NpgsqlCommand(Kinds, connection) { CommandTimeout = _settings.Timeout };
        var kinds = (string)(await query.ExecuteScalarAsync())!;
        if (!kinds.Split(' ').Contains(_sessionKind))
        {
            throw new ConnectException($"the server is not {_sessionKind}, as target_session_attrs asks");
        }
    }
}
