using CstGrid.Execution.Messaging;
using CstGrid.Storage.Connecting;
using Microsoft.Extensions.Logging;

namespace CstGrid.Execution.Hosting;

/// <summary>Keeps a worker's doorbell connected to the queue, and logs the broker's alarms.</summary>
internal sealed class BrokerListener(
    RabbitMqTransport transport,
    Doorbell doorbell,
    TimeSpan interval,
    TimeProvider clock,
    ILoggerFactory logs
)
{
    private readonly ILogger _log = logs.CreateLogger(WorkerNode.LogCategory);

    public async Task RunAsync(CancellationToken stopping)
    {
        while (true)
        {
            await transport.PrepareAsync(stopping);
            try
            {
                await using var bus = await TaskBus.StartReceiverAsync(transport, doorbell, logs, stopping);
                _log.Listening(transport);

                // A new bus connects as soon as the broker is back, whereas the old one backs off for up to 30 s.
                while (bus.IsConnected)
                {
                    await Task.Delay(interval, clock, stopping);
                    await WatchAlarmsAsync(bus, stopping);
                }
            }
            catch (ServerException away)
            {
                _log.ServerAway(away.Message);
                await Task.Delay(interval, clock, stopping);
            }
        }
    }

    private async Task WatchAlarmsAsync(TaskBus bus, CancellationToken stopping)
    {
        try
        {
            await using var probe = await transport.CallAsync(
                timeout => BrokerProbe.OpenAsync(transport, timeout),
                stopping
            );
            while (bus.IsConnected)
            {
                if (await transport.CallAsync(probe.FindAlarmAsync, stopping) is { } alarm)
                {
                    _log.BrokerAlarm(transport.DescribeAlarm(alarm));
                }

                await Task.Delay(interval, clock, stopping);
            }
        }
        catch (ServerException)
        {
            // The work does not need the probe, and the bus reports a broker that has gone.
        }
    }
}
