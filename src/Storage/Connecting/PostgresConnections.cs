using Npgsql;

namespace CstGrid.Storage.Connecting;

/// <summary>Finds a server as libpq does, and keeps to it until it fails.</summary>
/// <remarks>
/// Npgsql's own search cannot ask a single host for its kind, takes no hostaddr,
/// and returns to a read-only server as long as that answers.
/// </remarks>
internal sealed class PostgresConnections : IDisposable
{
    private const string Preference = "prefer-";

    private static readonly TimeSpan LongestWaitForSlot = TimeSpan.FromSeconds(20);

    private readonly PostgresHost[] _hosts;

    // For each kind of session in order of preference, and each host: the routes with and without TLS.
    private readonly PostgresRoute[][][] _routes;

    // The limit holds over all routes together.
    private readonly SemaphoreSlim _slots;
    private PostgresRoute? _current;
    private int _firstHost;
    private bool _hasConnected;

    public PostgresConnections(PostgresAddress address, NpgsqlConnectionStringBuilder settings)
    {
        _slots = new SemaphoreSlim(settings.MaxPoolSize);
        _hosts = [.. address.ShufflesHosts ? address.Hosts.Shuffle() : address.Hosts];
        var asked = address.SessionKind;
        string[] kinds = asked.StartsWith(Preference, StringComparison.Ordinal)
            ? [asked[Preference.Length..], "any"]
            : [asked];
        _routes = [.. kinds.Select(kind => _hosts.Select(host => RoutesTo(host, kind)).ToArray())];

        PostgresRoute[] RoutesTo(PostgresHost host, string kind) =>
            [
                .. address
                    .Tls.Attempts(host)
                    .Select(usesTls => new PostgresRoute(address, settings, host, usesTls, kind)),
            ];
    }

    public async Task<T> UseAsync<T>(Func<NpgsqlConnection, Task<T>> work, CancellationToken cancellation)
    {
        if (!await _slots.WaitAsync(LongestWaitForSlot, cancellation))
        {
            throw new ConnectException("all of this program's connections are busy");
        }

        PostgresRoute? route = null;
        try
        {
            (route, var opened) = await OpenAsync(cancellation);
            await using var connection = opened;
            return await work(connection);
        }
        catch (Exception failure)
            when (route is not null && PostgresFaults.StateOf(failure) == PostgresErrorCodes.ReadOnlySqlTransaction)
        {
            // After a failover the next host may take writes, or the same name may lead to another machine.
            _firstHost = Array.IndexOf(_hosts, route.Host) + 1;
            Leave(route);
            throw;
        }
        finally
        {
            _slots.Release();
        }
    }

    public void Dispose()
    {
        foreach (var route in _routes.SelectMany(hosts => hosts).SelectMany(routes => routes))
        {
            route.Dispose();
        }
    }

    private async Task<(PostgresRoute, NpgsqlConnection)> OpenAsync(CancellationToken cancellation)
    {
        OrderedDictionary<PostgresRoute, ConnectException> failures = [];
        if (_current is { } current && await TryAsync(current) is { } pooled)
        {
            return (current, pooled);
        }

        foreach (var routes in InSearchOrder())
        {
            foreach (var route in routes)
            {
                if (await TryAsync(route) is { } connection)
                {
                    MoveTo(route);
                    return (route, connection);
                }

                if (!failures[route].IsRefusal)
                {
                    break;
                }
            }

            // As for psql, a host that refuses us ends the search.
            if (routes.All(route => failures.GetValueOrDefault(route)?.IsRefusal == true))
            {
                // Once the settings have worked, a password or certificate file that fails is being renewed or remounted.
                var isServersWord = routes.Any(route => PostgresFaults.StateOf(failures[route]) is not null);
                throw Combine(failures, isRefusal: isServersWord || !_hasConnected);
            }
        }

        throw Combine(failures, isRefusal: false);

        async Task<NpgsqlConnection?> TryAsync(PostgresRoute route)
        {
            try
            {
                return failures.ContainsKey(route) ? null : await route.OpenAsync(cancellation);
            }
            catch (ConnectException failure)
            {
                failures[route] = failure;
                return null;
            }
        }
    }

    private IEnumerable<PostgresRoute[]> InSearchOrder()
    {
        var first = _firstHost;
        return _routes.SelectMany(hosts => hosts.Skip(first).Concat(hosts.Take(first)));
    }

    private void MoveTo(PostgresRoute route)
    {
        _hasConnected = true;
        var previous = Interlocked.Exchange(ref _current, route);
        if (previous != route)
        {
            previous?.Clear();
        }
    }

    private void Leave(PostgresRoute route)
    {
        Interlocked.CompareExchange(ref _current, null, route);
        route.Clear();
    }

    private ConnectException Combine(OrderedDictionary<PostgresRoute, ConnectException> failures, bool isRefusal)
    {
        // That a server offers no TLS is no news, when we then tried without.
        var telling = failures.Where(failure => !LacksTls(failure.Value) || !WasTriedWithoutTls(failure.Key.Host));
        var reasons = telling.Select(failure =>
            _hosts.Length > 1 ? $"{failure.Key.Host}: {failure.Value.Message}" : failure.Value.Message
        );
        return new ConnectException(string.Join("; ", reasons.Distinct()), failures.Last().Value)
        {
            IsRefusal = isRefusal,
        };

        bool WasTriedWithoutTls(PostgresHost host) => failures.Keys.Any(route => route.Host == host && !route.UsesTls);
    }

    private static bool LacksTls(ConnectException failure) =>
        failure.Message.StartsWith("SSL connection requested", StringComparison.Ordinal);
}
