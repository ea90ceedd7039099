using System.Diagnostics;
using CstGrid.Core;
using CstGrid.Storage.Connecting;
using CstGrid.Support;
using Npgsql;

namespace CstGrid.Storage.Tests.Connecting;

/// <summary>Gives psql and our own code the same address and variables. Each case also states what both must do.</summary>
[Collection(nameof(SecuredPostgres))]
[Trait("Category", "Servers")]
[Trait("Category", "Slow")]
public sealed class LikePsqlTests(SecuredPostgres server)
{
    private const string Refused = "refused";
    private const string Tls = "cstgrid postgres tls 4MB";
    private const string Plain = "cstgrid postgres plain 4MB";
    private const string Named = "postgres://cstgrid:$pass@localhost:$port/postgres";
    private const string Numeric = "postgres://cstgrid:$pass@127.0.0.1:$port/postgres";
    private const string Right = "sslrootcert=$dir/right-authority.crt";
    private const string Wrong = "sslrootcert=$dir/wrong-authority.crt";
    private const string Login = "user=cstgrid password=$pass dbname=postgres";
    private const string Describe = """
        SELECT concat_ws(' ', current_user, current_database(), CASE WHEN ssl THEN 'tls' ELSE 'plain' END,
                         current_setting('work_mem'))
        FROM pg_stat_ssl WHERE pid = pg_backend_pid()
        """;

    [Theory]
    [InlineData(Named, "", Tls)]
    [InlineData(Named + "?sslmode=disable", "", Plain)]
    [InlineData(Named + "?sslmode=allow", "", Plain)]
    [InlineData(Named + "?sslmode=allow&user=tls_only", "", "tls_only postgres tls 4MB")]
    [InlineData(Named + "?sslmode=allow&user=tls_only&" + Wrong, "", Refused)]
    [InlineData(Named + "?user=no_tls", "", "no_tls postgres plain 4MB")]
    [InlineData(Named + "?user=no_tls&ssl=true", "", Refused)]
    [InlineData(Named + "?user=no_tls", "PGREQUIRESSL=1", Refused)]
    [InlineData(Named + "?" + Wrong, "", Plain)]
    [InlineData(Named + "?user=tls_only&" + Wrong, "", Refused)]
    [InlineData(Named + "?sslmode=require", "", Tls)]
    [InlineData(Named + "?sslmode=require&" + Wrong, "", Refused)]
    [InlineData(Named + "?sslmode=require&sslrootcert=$dir/namesake/right-authority.crt", "", Refused)]
    [InlineData(Named + "?sslmode=require&sslrootcert=$dir/missing", "", Tls)]
    [InlineData(Named + "?sslmode=require&sslrootcert=$dir/hba.conf", "", Refused)]
    [InlineData(Named + "?sslmode=require", "PGSSLROOTCERT=$dir/wrong-authority.crt", Refused)]
    [InlineData(Named + "?sslmode=require", "HOME=$dir/wrong-home", Refused)]
    [InlineData(Named + "?sslmode=verify-full", "HOME=$dir/right-home", Tls)]
    [InlineData(Named + "?sslmode=verify-full", "HOME=$dir/revoked-home", Refused)]
    [InlineData(Named + "?sslmode=verify-full&sslrootcert=$dir/missing", "", Refused)]
    [InlineData(Named + "?sslmode=verify-ca", "", Refused)]
    [InlineData(Named, "PGSSLMODE=verify-full", Refused)]
    [InlineData(Named + "?sslmode=require", "PGSSLMODE=verify-full", Tls)]
    [InlineData(Named + "?sslmode=verify-full&" + Right, "", Tls)]
    [InlineData(Named + "?sslmode=verify-full&sslsni=0&" + Right, "", Tls)]
    [InlineData(Numeric + "?sslmode=verify-ca&" + Right, "", Tls)]
    [InlineData(Numeric + "?sslmode=require&" + Right, "", Tls)]
    [InlineData(Numeric + "?sslmode=verify-full&" + Right, "", Refused)]
    [InlineData(Named + "?hostaddr=127.0.0.1&sslmode=verify-full&" + Right, "", Tls)]
    [InlineData(Named + "?host=other.invalid&hostaddr=127.0.0.1&sslmode=verify-full&" + Right, "", Refused)]
    [InlineData(Named + "?sslmode=require&sslcrl=$dir/clean.crl&" + Right, "", Tls)]
    [InlineData(Named + "?sslmode=require&sslcrl=$dir/revoked.crl&" + Right, "", Refused)]
    [InlineData(Named + "?sslmode=require&sslcrl=$dir/expired.crl&" + Right, "", Refused)]
    [InlineData(Named + "?sslmode=require&sslcrl=$dir/namesake/clean.crl&" + Right, "", Refused)]
    [InlineData(Named + "?sslmode=require&sslcrldir=$dir/namesake&" + Right, "", Refused)]
    [InlineData(Named + "?sslmode=require&ssl_min_protocol_version=TLSv1.3", "", Tls)]
    [InlineData(Named + "?sslmode=always", "", Refused)]
    [InlineData(Named + "?channel_binding=require", "", Tls)]
    [InlineData(Named + "?channel_binding=require&sslmode=disable", "", Refused)]
    [InlineData(
        Named + "?user=certified&sslcert=$dir/client.crt&sslkey=$dir/client.key",
        "",
        "certified postgres tls 4MB"
    )]
    [InlineData(Named + "?user=certified&sslcert=$dir/stranger.crt&sslkey=$dir/stranger.key", "", Refused)]
    [InlineData(Named + "?user=certified&sslcert=$dir/client.crt&sslkey=$dir/missing", "", Refused)]
    [InlineData(Named + "?user=certified", "", Refused)]
    [InlineData(Named + "?options=-c%20work_mem%3D7MB", "PGOPTIONS=-cwork_mem=9MB", "cstgrid postgres tls 7MB")]
    [InlineData(Named, "PGOPTIONS=-cwork_mem=9MB", "cstgrid postgres tls 9MB")]
    [InlineData(Named, "PGOPTIONS=-cno_such_setting=1", Refused)]
    [InlineData(Named + "?keepalives=1&keepalives_idle=30&keepalives_interval=5&keepalives_count=3", "", Tls)]
    [InlineData(Named + "?keepalives=0&tcp_user_timeout=9000&client_encoding=LATIN1", "", Tls)]
    [InlineData(Named + "?keepalives_idle=soon", "", Refused)]
    [InlineData(Named + "?no_such_option=1", "", Refused)]
    [InlineData(Named + "?password=wrong", "", Refused)]
    [InlineData(Named + "?user=nobody", "", Refused)]
    [InlineData(Named + "?dbname=missing", "", Refused)]
    [InlineData(Named + "?target_session_attrs=read-write", "", Tls)]
    [InlineData(Named + "?target_session_attrs=prefer-standby", "", Tls)]
    [InlineData(Named, "PGTARGETSESSIONATTRS=standby", "unavailable")]
    [InlineData(Named + "?target_session_attrs=read-only", "", "unavailable")]
    [InlineData("postgresql://cstgrid:$pass@127.0.0.1:$closed,localhost:$port/postgres", "", Tls)]
    [InlineData("postgresql://cstgrid:$pass@127.0.0.1:$closed,127.0.0.1:$closed/postgres", "", "unavailable")]
    [InlineData("postgres://cstgrid:$pass@/postgres?host=127.0.0.1,localhost&port=$closed,$port", "", Tls)]
    [InlineData("postgres://cstgrid:$pass@/postgres?host=127.0.0.1&port=$closed,$port", "", Refused)]
    [InlineData("postgres://cstgrid:$pass@/postgres?host=$dir/postgres&port=$port&sslmode=require", "", Plain)]
    [InlineData("postgres://cstgrid:$pass@$socket:$port/postgres", "", Plain)]
    [InlineData(
        "postgres://",
        "PGHOST=localhost PGPORT=$port PGUSER=cstgrid PGPASSWORD=$pass PGDATABASE=postgres",
        Tls
    )]
    [InlineData("postgres://cstgrid:$pass@localhost", "PGPORT=$port", "cstgrid cstgrid tls 4MB")]
    [InlineData("postgres://cstgrid@localhost:$port/postgres", "", Refused)]
    [InlineData("postgres://cstgrid@localhost:$port/postgres", "HOME=$dir/right-home", Tls)]
    [InlineData("postgres://cstgrid@localhost:$port/postgres?passfile=$dir/right-home/.pgpass", "", Tls)]
    [InlineData("postgres://cstgrid@127.0.0.1:$port/postgres", "PGPASSFILE=$dir/right-home/.pgpass", Refused)]
    [InlineData("service=grid", "HOME=$dir/right-home PGPORT=$closed", Tls)]
    [InlineData("service=grid sslmode=disable", "HOME=$dir/right-home", Plain)]
    [InlineData(Numeric, "PGSERVICE=grid PGSERVICEFILE=$dir/right-home/.pg_service.conf", Refused)]
    [InlineData(Named + "?service=missing", "HOME=$dir/right-home", Refused)]
    [InlineData("host=localhost port=$port " + Login, "", Tls)]
    [InlineData(@"host = 'localhost' port=$port options='-c work_mem=5\MB' " + Login, "", "cstgrid postgres tls 5MB")]
    [InlineData("host=localhost port=$port " + Login + " options='open", "", Refused)]
    public async Task An_address_means_what_it_means_to_psql(string address, string variables, string expected)
    {
        WriteHomes();
        var environment = new Dictionary<string, string>
        {
            ["HOME"] = server.Folder,
            ["PGSYSCONFDIR"] = server.Folder,
            ["PGCONNECT_TIMEOUT"] = "120",
        };
        foreach (var assignment in Expand(variables).Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            var parts = assignment.Split('=', 2);
            environment[parts[0]] = parts[1];
        }

        // psql does not tell a refusal from a server that is away.
        Assert.Equal(expected == "unavailable" ? Refused : expected, await AskPsqlAsync(Expand(address), environment));
        var (outcome, reason) = await AskOursAsync(Expand(address), environment);

        // A server that rejects the client's certificate may reset the connection before its verdict is read.
        for (var tries = 0; tries < 10 && (expected, outcome) is (Refused, "unavailable"); tries++)
        {
            (outcome, reason) = await AskOursAsync(Expand(address), environment);
        }

        Assert.True(outcome == expected, $"{outcome}: {reason}");
        Assert.DoesNotContain(server.Url.Password, reason);
    }

    [Theory]
    [InlineData(Named + "?sslrootcert=system", "not trusted by this system")]
    [InlineData(Named + "?sslrootcert=system&sslmode=require", "must be verify-full")]
    [InlineData(Named + "?sslmode=require&" + Wrong, "wrong-authority.crt")]
    [InlineData(Numeric + "?sslmode=verify-full&" + Right, "does not name the host 127.0.0.1")]
    [InlineData(Named + "?sslmode=require&sslcrl=$dir/revoked.crl&" + Right, "is revoked")]
    [InlineData(Named + "?sslcertmode=require", "cannot do")]
    [InlineData(Named + "?require_auth=md5", "authentication method")]
    [InlineData("Host=localhost:$port;Username=cstgrid;SSL Mode=Require;Root Certificate=$dir/hba.conf", "cannot read")]
    public async Task A_refusal_names_its_cause(string address, string cause)
    {
        var environment = new Dictionary<string, string> { ["HOME"] = server.Folder, ["PGCONNECT_TIMEOUT"] = "120" };

        var (outcome, reason) = await AskOursAsync(Expand(address), environment);

        Assert.Contains(cause, reason);
        Assert.Equal(Refused, outcome);
    }

    [Fact]
    public async Task A_handshake_that_breaks_off_or_hangs_is_no_refusal()
    {
        using var relay = new TcpRelay(server.Url.ToString()) { HangsUpAfter = 2 };
        var environment = new Dictionary<string, string> { ["HOME"] = server.Folder };

        var broken = await AskOursAsync(relay.Url + "?sslmode=require", environment);
        relay.HangsUpAfter = null;
        relay.FreezeAfter(bytes: 50);
        var hanging = await AskOursAsync(relay.Url + "?sslmode=require&connect_timeout=1", environment);

        Assert.Equal(("unavailable", "unavailable"), (broken.Outcome, hanging.Outcome));
    }

    private static async Task<string> AskPsqlAsync(string address, Dictionary<string, string> environment)
    {
        var start = new ProcessStartInfo("psql", ["-XAtw", "-c", Describe, "-d", address]);
        start.Environment.Clear();
        start.Environment["PATH"] = Environment.GetEnvironmentVariable("PATH");
        foreach (var (name, value) in environment)
        {
            start.Environment[name] = value;
        }

        using var psql = new RunningProgram(start);
        var outcome = await psql.FinishAsync();
        return outcome.ExitCode == 0 ? outcome.Output.Trim() : Refused;
    }

    private static async Task<(string Outcome, string Reason)> AskOursAsync(
        string text,
        Dictionary<string, string> environment
    )
    {
        try
        {
            var address = (PostgresAddress)DatabaseAddress.Resolve(text, environment.GetValueOrDefault);
            using var connections = new PostgresConnections(address, address.Settings());
            return (await connections.UseAsync(DescribeAsync, default), "");
        }
        catch (Exception failure) when (failure is InputException or ConnectException)
        {
            return (failure is ConnectException { IsRefusal: false } ? "unavailable" : Refused, failure.Message);
        }

        static async Task<string> DescribeAsync(NpgsqlConnection connection)
        {
            await using var query = new NpgsqlCommand(Describe, connection);
            return (string)await query.ExecuteScalarAsync();
        }
    }

    private string Expand(string text) =>
        text.Replace("$pass", server.Url.Password, StringComparison.Ordinal)
            .Replace("$port", $"{server.Url.Port}", StringComparison.Ordinal)
            .Replace("$closed", $"{server.ClosedPort}", StringComparison.Ordinal)
            .Replace("$socket", Uri.EscapeDataString($"{server.Folder}/postgres"), StringComparison.Ordinal)
            .Replace("$dir", server.Folder, StringComparison.Ordinal);

    private void WriteHomes()
    {
        Copy("wrong-authority.crt", "wrong-home/.postgresql/root.crt");
        Copy("right-authority.crt", "right-home/.postgresql/root.crt");
        Copy("right-authority.crt", "revoked-home/.postgresql/root.crt");
        Copy("revoked.crl", "revoked-home/.postgresql/root.crl");
        server.Write(
            "right-home/.pg_service.conf",
            Expand(
                "[other]\nport=1\n[grid]\nhost=localhost\nport=$port\nuser=cstgrid\ndbname=postgres\nsslmode=verify-full"
            )
        );
        var passwords = server.Write(
            "right-home/.pgpass",
            Expand("#*:*:*:*:comment\nlocalhost:*:other:*:wrong\nlocalhost:$port:*:cst\\grid:$pass")
        );
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(passwords, UnixFileMode.UserRead | UnixFileMode.UserWrite);
        }

        void Copy(string from, string to) => server.Write(to, File.ReadAllText(Path.Combine(server.Folder, from)));
    }
}
