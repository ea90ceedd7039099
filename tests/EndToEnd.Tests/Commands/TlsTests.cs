using System.Text.RegularExpressions;
using CstGrid.Execution.Messaging;
using CstGrid.Storage.Connecting;
using CstGrid.Support;

namespace CstGrid.EndToEnd.Tests.Commands;

/// <summary>The programs against servers with TLS, limits and permissions.</summary>
[Trait("Category", "Servers")]
[Trait("Category", "Slow")]
public sealed class TlsTests(TlsTests.SecuredServers servers) : IClassFixture<TlsTests.SecuredServers>
{
    [Fact]
    public async Task A_sweep_runs_over_tls_and_its_worker_finds_out_how_to_export_metrics()
    {
        using var lab = new GridLab(
            servers.Database(servers.Authority),
            servers.Broker("localhost", servers.Authority)
        );
        using var collector = new MetricsCollector(status: 500);
        collector.CollectFrom(lab);
        var worker = lab.StartWorker();

        await lab.SucceedAsync("run", lab.Sweep(seeds: 20));

        await lab.ExpectUndisturbedResultsAsync();
        Assert.Equal(
            ["True"],
            await lab.RowsAsync(
                "SELECT DISTINCT ssl FROM pg_stat_ssl JOIN pg_stat_activity USING (pid) "
                    + "WHERE application_name = 'cstgrid-worker'"
            )
        );

        // Two spells of failure, and a warning for each.
        int[] statuses = [500, 200, 404];
        foreach (var status in statuses)
        {
            collector.AnswerWith(status);
            await lab.UntilAsync(() => collector.Exports.Count(export => export.Status == status) >= 3);
        }

        await lab.UntilLoggedAsync(worker, "HTTP status 500");
        await lab.UntilLoggedAsync(worker, "HTTP status 404");
        Assert.All(collector.Exports, export => Assert.Equal("/v1/metrics", export.Path));
        Assert.Contains("cstgrid.runs", collector.Exports.Last().Body);
        Assert.Equal(2, Regex.Count(worker.Errors, "metrics_not_exported"));
    }

    [Fact]
    public async Task A_refused_certificate_ends_a_command_with_1_and_a_worker_with_2()
    {
        using var lab = new GridLab(servers.Database(servers.Stranger), servers.Broker("localhost", servers.Authority));

        var worker = lab.StartWorker();
        var command = await lab.RunAsync("status");

        Assert.Contains("certificate", command.Expect(1).Errors);
        Assert.Contains("certificate", (await worker.FinishAsync()).Expect(2).Errors);
    }

    [Fact]
    public async Task The_broker_refuses_only_settings_that_cannot_work()
    {
        var plain = servers.PlainBroker;
        var secured = servers.Broker("localhost", servers.Authority);
        using var dropsLogin = new TcpRelay(plain) { HangsUpAfter = 2 };
        using var dropsHandshake = new TcpRelay(secured) { HangsUpAfter = 1 };

        await ExpectAsync(servers.Broker("127.0.0.1", servers.Authority), isRefusal: true, "certificate");
        await ExpectAsync(servers.Broker("localhost", servers.Stranger), isRefusal: true, "certificate");
        await ExpectAsync(servers.Broker("localhost", trusted: null), isRefusal: true, "certificate");
        await ExpectAsync(new UriBuilder(plain) { Password = "wrong" }.ToString(), isRefusal: true, "ACCESS_REFUSED");
        await ExpectAsync(plain + "missing", isRefusal: true, "not found");
        await ExpectAsync(plain + "closed", isRefusal: true, "refused for user");
        await ExpectAsync(plain + "full", isRefusal: false, "connection limit");
        await ExpectAsync(plain + "crowded", isRefusal: false, "queue limit");
        await ExpectAsync(dropsLogin.Url, isRefusal: false, "cannot use the broker");
        await ExpectAsync(dropsHandshake.Url, isRefusal: false, "EOF");
    }

    // On a busy machine an attempt may time out first, so this waits for the given reason.
    private static async Task ExpectAsync(string url, bool isRefusal, string reason)
    {
        var address = BrokerAddress.Resolve(url, DatabaseAddress.Resolve("postgres://unused.invalid/grid"));
        var transport = new RabbitMqTransport(address, "test", RetryBudget.None);
        ServerException failure;
        var attempts = 0;
        do
        {
            failure = await Assert.ThrowsAsync<ServerException>(() => transport.PrepareAsync(default));
        } while (failure.GetBaseException() is TimeoutException or OperationCanceledException && ++attempts < 10);

        Assert.True(failure.Message.Contains(reason) && failure.IsRefusal == isRefusal, failure.ToString());
    }

    public sealed class SecuredServers : IDisposable
    {
        private readonly LocalServices _services = new();
        private readonly string _database;

        public SecuredServers()
        {
            var authority = new TestAuthority(_services.Folder, "server");
            authority.IssueToServer();
            Authority = authority.RootFile;
            Stranger = new TestAuthority(_services.Folder, "stranger").RootFile;
            File.WriteAllText(
                PathOf("postgres.extra.conf"),
                $"ssl = on\nssl_cert_file = '{PathOf("server.crt")}'\nssl_key_file = '{PathOf("server.key")}'\n"
            );
            _database = _services.NewDatabase();
            WriteBrokerSettings();
            PlainBroker = _services.Broker();
        }

        public string Authority { get; }

        public string Stranger { get; }

        public string PlainBroker { get; }

        private int TlsPort => _services.SparePort;

        // On a busy machine, a program's first handshake can outlast the default timeout.
        public string Database(string trusted) =>
            new UriBuilder(_database)
            {
                Host = "localhost",
                Query = $"sslmode=verify-full&connect_timeout=60&sslrootcert={trusted}",
            }.Uri.ToString();

        public string Broker(string host, string trusted) =>
            new UriBuilder(PlainBroker)
            {
                Scheme = "amqps",
                Host = host,
                Port = TlsPort,
                Query = trusted is null ? "" : $"cacertfile={trusted}",
            }.Uri.ToString();

        public void Dispose() => _services.Dispose();

        private string PathOf(string name) => Path.Combine(_services.Folder, name);

        private void WriteBrokerSettings()
        {
            const string All = """ "user": "cstgrid", "configure": ".*", "write": ".*", "read": ".*" """;
            const string Limits = """ "component": "vhost-limits", "name": "limits" """;
            File.WriteAllText(
                PathOf("definitions.json"),
                $$"""
                {
                  "users": [{"name": "cstgrid", "password": "{{new UriBuilder(_database).Password}}", "tags": ""}],
                  "vhosts": [{"name": "/"}, {"name": "closed"}, {"name": "full"}, {"name": "crowded"}],
                  "permissions": [{"vhost": "/", {{All}} }, {"vhost": "full", {{All}} }, {"vhost": "crowded", {{All}} }],
                  "parameters": [
                    {"vhost": "full", {{Limits}}, "value": {"max-connections": 0} },
                    {"vhost": "crowded", {{Limits}}, "value": {"max-queues": 0} }
                  ]
                }
                """
            );
            File.WriteAllText(
                PathOf("rabbitmq.extra.conf"),
                $"""
                load_definitions = {PathOf("definitions.json")}
                listeners.ssl.1 = 127.0.0.1:{TlsPort}
                ssl_options.certfile = {PathOf("server.crt")}
                ssl_options.keyfile = {PathOf("server.key")}
                ssl_options.verify = verify_none
                handshake_timeout = 120000
                ssl_handshake_timeout = 120000

                """
            );
        }
    }
}
