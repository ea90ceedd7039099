using CstGrid.Support;
using Npgsql;

namespace CstGrid.Bench.Soak;

/// <summary>PostgreSQL, and what an administrator or a power cut can do to it.</summary>
internal sealed class DatabaseServer
{
    private const string CoordinatorRole = "coordinator";
    private const string CoordinatorWrites =
        $"SELECT 1 FROM pg_stat_activity WHERE usename = '{CoordinatorRole}' AND backend_xid IS NOT NULL";

    private readonly Uri _url;
    private readonly string _home;
    private readonly string _programs;

    private DatabaseServer(LocalServices services)
    {
        // The processes crash but the machine does not, so nothing is lost without fsync.
        File.WriteAllText(
            Path.Combine(services.Folder, "postgres.extra.conf"),
            "listen_addresses = '*'\nfsync = off\n"
        );
        _url = new Uri(services.NewDatabase());
        _home = Path.Combine(services.Folder, "postgres");

        // The server records the command that started it.
        var command = File.ReadAllText(Path.Combine(Data, "postmaster.opts"));
        _programs = Path.GetDirectoryName(command.Split(" \"")[0]);
    }

    public int Port => _url.Port;

    public string Log => Path.Combine(_home, "log");

    public string CoordinatorUrl =>
        new UriBuilder(_url) { Host = Network.CoordinatorAddress, UserName = CoordinatorRole }.Uri.ToString();

    private string Data => Path.Combine(_home, "data");

    private string Copy => Path.Combine(_home, "copy");

    public static async Task<DatabaseServer> StartAsync(LocalServices services)
    {
        var server = new DatabaseServer(services);
        var password = new UriBuilder(server._url).Password;
        await using var source = server.Connect();
        await using var create = source.CreateCommand(
            $"CREATE ROLE {CoordinatorRole} LOGIN SUPERUSER PASSWORD '{password}'"
        );
        await create.ExecuteNonQueryAsync();
        return server;
    }

    public string UrlAt(string address) => new UriBuilder(_url) { Host = address }.Uri.ToString();

    /// <summary>A new pool each time, since faults break the old connections.</summary>
    public NpgsqlDataSource Connect() => LocalServices.Connect(_url.ToString());

    /// <returns>False if the coordinator ended before it was seen to write.</returns>
    public async Task<bool> CatchWritingAsync(RunningProgram coordinator)
    {
        await using var source = Connect();
        await using var writing = source.CreateCommand(CoordinatorWrites);
        while (!coordinator.HasExited)
        {
            if (await writing.ExecuteScalarAsync() is not null)
            {
                return true;
            }

            await Task.Delay(10);
        }

        return false;
    }

    /// <summary>A killed coordinator's commit may still be on its way.</summary>
    public async Task AwaitEndOfWritingAsync()
    {
        await using var source = Connect();
        await using var writing = source.CreateCommand(CoordinatorWrites);
        while (await writing.ExecuteScalarAsync() is not null)
        {
            await Task.Delay(50);
        }
    }

    /// <param name="mode">Either fast, or immediate for a crash.</param>
    public Task StopAsync(string mode) => ControlAsync("stop", "--mode", mode);

    public Task StartAsync() => ControlAsync("start", "--log", Log);

    public Task TakeCopyAsync()
    {
        var server = new UriBuilder(_url) { Path = "" }.Uri.ToString();
        return AsPostgresAsync("pg_basebackup", "-d", server, "-D", Copy, "--checkpoint=fast", "--no-manifest", "-N");
    }

    /// <summary>Crashes the server, and starts the copy in its place as a read-only standby.</summary>
    public async Task ReplaceWithCopyAsync()
    {
        await StopAsync("immediate");
        Directory.Delete(Data, recursive: true);
        Directory.Move(Copy, Data);
        await Tool.RunAsync("runuser", "-u", "postgres", "touch", Path.Combine(Data, "standby.signal"));
        await StartAsync();
    }

    public Task PromoteAsync() => ControlAsync("promote");

    private Task<string> ControlAsync(params string[] arguments) =>
        AsPostgresAsync("pg_ctl", [.. arguments, "--pgdata", Data, "--wait", "--timeout", "200"]);

    private Task<string> AsPostgresAsync(string program, params string[] arguments) =>
        Tool.RunAsync("runuser", ["-u", "postgres", "--", Path.Combine(_programs, program), .. arguments]);
}
