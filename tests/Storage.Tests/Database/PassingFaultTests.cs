using System.Collections.Concurrent;
using CstGrid.Storage.Connecting;
using CstGrid.Storage.Database;
using CstGrid.Support;

namespace CstGrid.Storage.Tests.Database;

/// <summary>A worker's write outlasts each fault that passes.</summary>
[Collection(nameof(SharedPostgres))]
[Trait("Category", "Servers")]
[Trait("Category", "Slow")]
public sealed class PassingFaultTests(SharedServices services) : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    private readonly GridLab _lab = new(services.NewDatabase());
    private readonly ConcurrentQueue<string> _faults = [];

    private string Url => _lab.Files.Variables["CSTGRID_DB"];

    private string Name => new Uri(Url).Segments[^1];

    [Theory]
    [InlineData("SET default_transaction_read_only = on", "RESET ALL", "", "read-only transaction")]
    [InlineData(
        "SET default_transaction_read_only = on",
        "RESET ALL",
        "?target_session_attrs=read-write",
        "not read-write"
    )]
    [InlineData("ALLOW_CONNECTIONS false", "ALLOW_CONNECTIONS true", "", "not currently accepting")]
    public async Task A_write_waits_until_the_database_takes_it(string fault, string cure, string query, string reason)
    {
        using var database = await OpenAsync(Url + query);
        await AdministerAsync($"ALTER DATABASE {Name} {fault}");
        await AdministerAsync(
            $"SELECT pg_terminate_backend(pid, 60000) FROM pg_stat_activity WHERE datname = '{Name}'"
        );

        var write = database.WriteAsync(MarkAsync, default);
        await _lab.UntilAsync(() => write.IsCompleted || _faults.Any(text => text.Contains(reason)));
        await AdministerAsync($"ALTER DATABASE {Name} {cure}");

        await write.WaitAsync(Patience);
        Assert.Contains(_faults, text => text.Contains(reason));
        await ExpectStoredAsync();
    }

    [Fact]
    public async Task A_password_file_that_has_worked_may_be_away_for_a_while()
    {
        var url = new UriBuilder(Url);
        var entry = $"*:*:*:*:{url.Password}";
        var file = _lab.Files.PathOf(_lab.Files.Write("pgpass", entry));
        url.Password = "";
        using var database = await OpenAsync($"{url.Uri}?passfile={file}");
        File.Delete(file);
        await AdministerAsync(
            $"SELECT pg_terminate_backend(pid, 60000) FROM pg_stat_activity WHERE datname = '{Name}'"
        );

        var write = database.WriteAsync(MarkAsync, default);
        await _lab.UntilAsync(() => write.IsCompleted || _faults.Any(text => text.Contains("No password")));
        _lab.Files.Write("pgpass", entry);

        await write.WaitAsync(Patience);
        Assert.Contains(_faults, text => text.Contains("No password"));
    }

    [Fact]
    public async Task A_statement_timeout_passes()
    {
        using var database = await OpenAsync(Url);

        await database.WriteAsync(TimeOutOnceAsync, default);

        Assert.Contains(_faults, text => text.Contains("57014"));
        await ExpectStoredAsync();

        async Task TimeOutOnceAsync(Session session)
        {
            await MarkAsync(session);
            if (!_faults.Any(text => text.Contains("57014")))
            {
                await session.ExecuteAsync($"SET LOCAL statement_timeout = 1");
                await session.ExecuteAsync($"SELECT pg_sleep(30)");
            }
        }
    }

    [Fact]
    public async Task A_host_that_is_read_only_gives_way_to_the_next()
    {
        await _lab.DatabaseAsync();
        using var first = new TcpRelay(Url);
        using var second = new TcpRelay(Url);
        var both = first.Url.Replace($":{first.Port}/", $":{first.Port},127.0.0.1:{second.Port}/");
        await AdministerAsync($"ALTER DATABASE {Name} SET default_transaction_read_only = on");
        using var database = await OpenAsync(both);
        await AdministerAsync($"ALTER DATABASE {Name} RESET ALL");
        second.FreezeAfter(bytes: 0);

        var write = database.WriteAsync(MarkAsync, default);
        await _lab.UntilAsync(() => second.IsFrozen);
        second.Thaw();

        await write.WaitAsync(Patience);
        await ExpectStoredAsync();
    }

    [Fact]
    public async Task A_command_notices_that_its_packets_vanish()
    {
        using var relay = new TcpRelay(Url);
        using var database = await OpenAsync(relay.Url + "?tcp_user_timeout=1000", DatabaseUse.Create);

        relay.DropPackets();
        await database.WriteAsync(MarkAsync, default).WaitAsync(Patience);

        Assert.Matches("connection was lost|[Tt]ime(d )?out", _faults.First().Split(": ", 2)[1]);
        await ExpectStoredAsync();
    }

    [Fact]
    public async Task A_missing_privilege_is_a_refusal_and_a_mistake_in_sql_is_not()
    {
        using var database = await OpenAsync(Url);

        var denied = await Assert.ThrowsAsync<ServerException>(() => database.WriteAsync(AsReaderAsync, default));
        var mistaken = await Assert.ThrowsAsync<ServerException>(() =>
            database.WriteAsync(session => session.ExecuteAsync($"SELECT nothing"), default)
        );

        Assert.Equal((true, false), (denied.IsRefusal, mistaken.IsRefusal));

        static async Task AsReaderAsync(Session session)
        {
            await session.ExecuteAsync($"SET LOCAL ROLE pg_read_all_data");
            await MarkAsync(session);
        }
    }

    public void Dispose() => _lab.Dispose();

    private static Task<int> MarkAsync(Session session) => session.ExecuteAsync($"UPDATE grid SET id = id || '+'");

    private async Task ExpectStoredAsync() =>
        Assert.Equal(1, await _lab.NumberAsync("SELECT length(id) - length(rtrim(id, '+')) FROM grid"));

    private Task<GridDatabase> OpenAsync(string url, DatabaseUse use = DatabaseUse.Worker) =>
        GridDatabase.OpenAsync(DatabaseAddress.Resolve(url), use, RetryBudget.Endless(_faults.Enqueue), default);

    private async Task AdministerAsync(string sql)
    {
        await using var source = LocalServices.Connect(new UriBuilder(Url) { Path = "postgres" }.ToString());
        await using var command = source.CreateCommand(sql);
        await command.ExecuteNonQueryAsync();
    }
}
