using CstGrid.Support;

namespace CstGrid.EndToEnd.Tests.Faults;

[Trait("Category", "Servers")]
[Trait("Category", "Slow")]
public sealed class ServerFaultTests : IClassFixture<LocalServices>, IDisposable
{
    private readonly LocalServices _services;
    private readonly GridLab _lab;

    public ServerFaultTests(LocalServices services)
    {
        File.WriteAllText(
            Path.Combine(services.Folder, "rabbitmq.advanced.config"),
            "[{rabbit, [{consumer_timeout, 2000}, {channel_tick_interval, 500}]}]."
        );
        _services = services;
        _lab = new GridLab(services);
    }

    public void Dispose() => _lab.Dispose();

    // The soak also restarts the broker under running workers.
    [Fact]
    [Trait("Category", "Thorough")]
    public Task A_broker_outage_costs_no_run_in_progress() =>
        ExpectNoLossInOutageAsync("rabbitmq", "cannot use the broker");

    // A busy machine can also outlast this lease, so the usual tests leave such outages to HeartbeatTests and the soak.
    [Fact]
    [Trait("Category", "Thorough")]
    public Task A_database_outage_longer_than_a_lease_costs_no_run_in_progress()
    {
        _lab.Files.Variables["CSTGRID_LEASE"] = "8s";
        return ExpectNoLossInOutageAsync("postgres", "cannot use the database", TimeSpan.FromSeconds(10));
    }

    [Fact]
    public Task A_database_outage_costs_no_run_in_progress() =>
        ExpectNoLossInOutageAsync("postgres", "cannot use the database");

    [Fact]
    public async Task A_worker_waits_for_servers_that_are_not_up_and_commands_do_not()
    {
        var password = new UriBuilder(_lab.Files.Variables["CSTGRID_DB"]).Password;
        var sweep = _lab.Sweep(seeds: 20);
        _services.Stop("postgres");
        _services.Stop("rabbitmq");

        var worker = _lab.StartWorker();
        var withoutDatabase = (await _lab.RunAsync("submit", sweep)).Expect(1).Errors;
        await _lab.UntilLoggedAsync(worker, "cannot use the database");
        _services.Start("postgres");
        var withoutBroker = (await _lab.RunAsync("submit", sweep)).Expect(1).Errors;
        await _lab.UntilLoggedAsync(worker, "cannot use the broker");
        Assert.Equal(0, await _lab.NumberAsync("SELECT count(*) FROM sweeps"));
        _services.Start("rabbitmq");

        await _lab.SucceedAsync("submit", sweep);
        await _lab.ExpectUndisturbedResultsAsync();
        Assert.Contains($"database at {_lab.Address}", withoutDatabase);
        Assert.Contains($"broker at amqp://cstgrid@127.0.0.1:{new Uri(_services.Broker()).Port}/", withoutBroker);
        Assert.DoesNotContain(password, withoutDatabase + withoutBroker + worker.Errors);
    }

    [Fact]
    public async Task A_run_longer_than_the_consumer_timeout_runs_once()
    {
        _lab.Hold(15);
        var worker = _lab.StartWorker();
        await _lab.UntilLoggedAsync(worker, "listening");
        await _lab.SucceedAsync("submit", _lab.Sweep(seeds: 100));
        await _lab.UntilStartedAsync(15);

        var brokerLog = Path.Combine(_services.Folder, "rabbitmq", "log", "cstgrid@localhost.log");
        await _lab.UntilAsync(() =>
            File.ReadAllText(brokerLog).Contains("timed out waiting for", StringComparison.Ordinal)
        );
        await _lab.UntilNextCheckpointsAsync();
        _lab.Release(15);

        await _lab.ExpectUndisturbedResultsAsync();
        Assert.Equal(100, _lab.Starts().Count);
    }

    [Fact]
    public async Task A_broker_alarm_is_named_and_stops_no_work()
    {
        _lab.Hold(5);
        await _lab.SubmitAsync(_lab.Sweep(seeds: 60));
        var leaving = _lab.StartWorker();
        await _lab.UntilStartedAsync(5);
        var staying = _lab.StartWorker();
        await _lab.UntilLoggedAsync(staying, "listening");

        _services.ControlBroker("set_disk_free_limit", "100000GB");
        try
        {
            await _lab.UntilLoggedAsync(staying, "has an alarm (low on disk)");
            leaving.Signal("TERM");
            (await leaving.FinishAsync()).Expect(0);
            _lab.Release(5);
            var run = await _lab.SucceedAsync("run", _lab.Sweep(seeds: 20, name: "later"));

            Assert.Contains("has an alarm (low on disk)", run.Errors);
            await _lab.ExpectUndisturbedResultsAsync();
        }
        finally
        {
            _services.ControlBroker("set_disk_free_limit", "50MB");
        }
    }

    [Theory]
    [InlineData("CSTGRID_DB", "password authentication failed")]
    [InlineData("CSTGRID_BROKER", "ACCESS_REFUSED")]
    public async Task A_wrong_password_stops_a_worker_and_is_not_shown(string variable, string complaint)
    {
        _lab.Files.Variables[variable] = new UriBuilder(_lab.Files.Variables[variable])
        {
            Password = "hunter2",
        }.Uri.ToString();

        var errors = (await _lab.StartPlainWorker().FinishAsync()).Expect(2).Errors;

        Assert.Contains(complaint, errors);
        Assert.DoesNotContain("hunter2", errors);
    }

    private async Task ExpectNoLossInOutageAsync(string server, string complaint, TimeSpan further = default)
    {
        _lab.Hold(15);
        RunningProgram[] workers = [_lab.StartWorker(), _lab.StartWorker()];
        var run = _lab.Start("run", _lab.Sweep(seeds: 60));
        await _lab.UntilStartedAsync(15);

        // Workers may start before the command has finished sending, and only a waiting command outlasts an outage.
        await _lab.UntilLoggedAsync(run, "/60 runs");

        _services.Stop(server);
        await Task.WhenAll(workers.Select(worker => _lab.UntilLoggedAsync(worker, complaint)));
        await Task.Delay(further);
        _services.Start(server);
        await _lab.UntilAsync(async () => await _lab.NumberAsync("SELECT count(*) FROM runs") == 59);
        await _lab.UntilNextCheckpointsAsync();
        _lab.Release(15);

        (await run.FinishAsync()).Expect(0);
        await _lab.ExpectUndisturbedResultsAsync();
        Assert.Equal(60, _lab.Starts().Count);
        Assert.DoesNotContain(workers, worker => worker.HasExited);
        await _lab.SucceedAsync("run", _lab.Sweep(seeds: 20, name: "afterwards"));
    }
}
