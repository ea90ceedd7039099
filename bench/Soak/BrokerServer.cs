using CstGrid.Support;

namespace CstGrid.Bench.Soak;

/// <summary>RabbitMQ, and what an administrator can do to it.</summary>
internal sealed class BrokerServer
{
    // The namespace is the soak's own, so this is free.
    public const int Port = 5672;

    private readonly LocalServices _services;
    private readonly Uri _url;

    public BrokerServer(LocalServices services)
    {
        File.WriteAllText(Path.Combine(services.Folder, "rabbitmq.extra.conf"), $"listeners.tcp.2 = 0.0.0.0:{Port}\n");
        _services = services;
        _url = new Uri(services.Broker());
    }

    private string Home => Path.Combine(_services.Folder, "rabbitmq");

    public string UrlAt(string address) => new UriBuilder(_url) { Host = address, Port = Port }.Uri.ToString();

    /// <summary>Closes every connection and reloads the queues, at a fraction of the cost of a new process.</summary>
    public Task RestartAsync(TimeSpan pause) =>
        ControlAsync("eval", $"ok = rabbit:stop(), timer:sleep({pause.TotalMilliseconds:0}), ok = rabbit:start().");

    public async Task CrashAsync()
    {
        var process = await File.ReadAllTextAsync(Path.Combine(Home, "pid"));
        await Tool.RunAsync("sh", "-c", "kill -s KILL \"$0\"", process.Trim());
        _services.Stop("rabbitmq");
        _services.Start("rabbitmq");
    }

    // One call for all queues, since each start of rabbitmqctl costs a second.
    public Task PurgeAsync() =>
        ControlAsync("eval", "[_ | _] = [{ok, _} = rabbit_amqqueue:purge(Q) || Q <- rabbit_amqqueue:list()].");

    public Task RaiseAlarmAsync() => ControlAsync("set_disk_free_limit", "100000GB");

    public Task ClearAlarmAsync() => ControlAsync("set_disk_free_limit", "50MB");

    private Task ControlAsync(params string[] arguments) => Task.Run(() => _services.ControlBroker(arguments));
}
