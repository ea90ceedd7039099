using System.Diagnostics;
using CstGrid.Core;
using CstGrid.Storage.Connecting;
using CstGrid.Storage.Database;
using CstGrid.Storage.Results;
using CstGrid.Support;

namespace CstGrid.Storage.Tests.Connecting;

/// <summary>PgBouncer in transaction mode, with its default settings.</summary>
[Collection(nameof(SecuredPostgres))]
[Trait("Category", "Servers")]
[Trait("Category", "Slow")]
public sealed class PgBouncerTests : IDisposable
{
    private readonly SecuredPostgres _server;
    private readonly UriBuilder _url;
    private readonly RunningProgram _bouncer;
    private readonly GridLab _lab;

    public PgBouncerTests(SecuredPostgres server)
    {
        _server = server;
        _url = new UriBuilder(server.Services.NewDatabase()) { Port = server.Services.SparePort };
        var users = server.Write("users.txt", $"\"{_url.UserName}\" \"{_url.Password}\"");
        var settings = server.Write(
            "pgbouncer.ini",
            $"""
            [databases]
            {_url.Path.TrimStart('/')} = host=127.0.0.1 port={server.Url.Port}
            [pgbouncer]
            listen_addr = 127.0.0.1
            listen_port = {_url.Port}
            unix_socket_dir =
            auth_type = scram-sha-256
            auth_file = {users}
            pool_mode = transaction
            """
        );
        var program = File.Exists("/usr/sbin/pgbouncer") ? "/usr/sbin/pgbouncer" : "pgbouncer";
        string[] user = Environment.IsPrivilegedProcess ? ["--user", "postgres"] : [];
        _bouncer = new RunningProgram(new ProcessStartInfo(program, [.. user, settings]));
        _lab = new GridLab(_url.ToString());
    }

    [Fact]
    public async Task A_sweep_and_its_queries_work_and_leave_nothing_in_the_sessions()
    {
        var database = await _lab.DatabaseAsync();

        var run = await _lab.SucceedAsync("run", _lab.Sweep(seeds: 30));

        Assert.Contains("scripted", run.Output);
        await _lab.ExpectUndisturbedResultsAsync();
        await Assert.ThrowsAsync<InputException>(() => QueryAsync("SELECT 1 / (seed - 7) FROM run_results"));
        Assert.Equal("off", await QueryAsync("SELECT current_setting('jit'), pg_advisory_lock(1)"));
        Assert.Equal(30L, await QueryAsync("SELECT count(*) FROM run_results"));
        Assert.Equal(["off"], await _lab.RowsAsync("SELECT current_setting('jit')"));
        Assert.Equal(["on"], await _lab.RowsAsync("SHOW jit"));
        Assert.Equal(0, await _lab.NumberAsync("SELECT count(*) FROM pg_prepared_statements"));
        Assert.Equal(0, await _lab.NumberAsync("SELECT count(*) FROM pg_locks WHERE locktype = 'advisory'"));

        async Task<object> QueryAsync(string sql)
        {
            object first = null;
            await UserQuery.RunAsync(database, sql, rows => Task.FromResult(first = rows.Rows.ToList()[0][0]), default);
            return first;
        }
    }

    [Fact]
    public async Task A_restart_behind_it_passes_and_a_wrong_login_does_not()
    {
        var faults = 0;
        var database = (await _lab.DatabaseAsync()).With(RetryBudget.Endless(_ => faults++));
        await ExpectRefusalAsync("password=wrong");
        await ExpectRefusalAsync("user=nobody");
        await ExpectRefusalAsync("dbname=missing");
        await ExpectRefusalAsync("options=-cwork_mem%3D9MB");

        await database.WriteAsync(RestartInFirstAttemptAsync, default);

        Assert.NotEqual(0, faults);
        Assert.Equal(1, await _lab.NumberAsync("SELECT count(*) FROM pulses WHERE backend_pid = -1"));

        async Task RestartInFirstAttemptAsync(Session session)
        {
            if (faults == 0)
            {
                _server.Services.Stop("postgres");
                _server.Services.Start("postgres");
            }

            await session.ExecuteAsync($"INSERT INTO pulses VALUES (-1, now_ms())");
        }
    }

    public void Dispose()
    {
        _lab.Dispose();
        _bouncer.Dispose();
    }

    private async Task ExpectRefusalAsync(string option)
    {
        var address = DatabaseAddress.Resolve($"{_url}?{option}");
        var failure = await Assert.ThrowsAsync<ServerException>(() =>
            GridDatabase.OpenAsync(address, DatabaseUse.Worker, new RetryBudget(TimeSpan.FromSeconds(30)), default)
        );
        Assert.True(failure.IsRefusal, failure.Message);
    }
}
