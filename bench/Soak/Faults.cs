using CstGrid.Support;

namespace CstGrid.Bench.Soak;

/// <summary>The faults that strike servers and coordinators. Each returns with the servers working again.</summary>
internal sealed class Faults(
    SoakSize size,
    Random random,
    DatabaseServer database,
    BrokerServer broker,
    Coordinator coordinator,
    Workload workload
)
{
    private const int MostTriesToCatch = 30;

    public const string Failover = "failover";
    public const string Cancellation = "cancellation";

    private int _brokerRestarts;

    /// <summary>Each takes the sweep that was just submitted.</summary>
    public (string Name, Func<Sweep, Task> Strike)[] All =>
        [
            ("database restart", _ => RestartDatabaseAsync()),
            (Failover, _ => FailOverAsync()),
            ("broker restart", _ => RestartBrokerAsync()),
            ("purge", _ => broker.PurgeAsync()),
            ("broker alarm", _ => RaiseAlarmAsync()),
            ("dropped packets", _ => DropPacketsAsync()),
            ("frozen coordinator", _ => FreezeCoordinatorAsync()),
            ("killed coordinator", _ => KillCoordinatorAsync()),
            (Cancellation, CancelAsync),
        ];

    private TimeSpan DrawLength() => size.LongestFault * (0.3 + 0.7 * random.NextDouble());

    private async Task RestartDatabaseAsync()
    {
        await database.StopAsync(random.Next(2) == 0 ? "fast" : "immediate");
        await Task.Delay(DrawLength() / 2);
        await database.StartAsync();
    }

    private async Task FailOverAsync()
    {
        await database.TakeCopyAsync();
        var undone = workload.Next();
        await Task.WhenAll(coordinator.SubmitAsync(undone), Task.Delay(DrawLength() / 2));
        await database.ReplaceWithCopyAsync();

        // Long enough for every worker to try a write.
        await Task.Delay(TimeSpan.FromSeconds(3));
        await database.PromoteAsync();

        // The only command that is ever repeated. The copy was complete before it began.
        await coordinator.SubmitAsync(undone);
    }

    // A new process costs ten seconds, which the brief soak does not have.
    private Task RestartBrokerAsync() =>
        _brokerRestarts++ % 2 == 0 ? broker.RestartAsync(DrawLength() / 4) : broker.CrashAsync();

    private async Task RaiseAlarmAsync()
    {
        await broker.RaiseAlarmAsync();
        var submitting = coordinator.SubmitAsync(workload.Next());
        await Task.Delay(DrawLength());
        await broker.ClearAlarmAsync();
        await submitting;
    }

    // One server hears nothing, and the other loses a share.
    private Task DropPacketsAsync()
    {
        int[] ports = [database.Port, BrokerServer.Port];
        random.Shuffle(ports);
        var length = DrawLength();
        return Task.WhenAll(
            Network.LoseAsync(ports[0], percent: 100, length),
            Network.LoseAsync(ports[1], percent: random.Next(10, 50), length)
        );
    }

    private Task FreezeCoordinatorAsync()
    {
        var length = DrawLength();
        return InterruptSubmitAsync(async submit =>
        {
            submit.Signal("STOP");
            await Task.Delay(length);
            submit.Signal("CONT");
        });
    }

    private Task KillCoordinatorAsync()
    {
        var delay = random.Next(150);
        return InterruptSubmitAsync(async submit =>
        {
            await Task.Delay(delay);
            submit.Signal("KILL");
            await database.AwaitEndOfWritingAsync();
        });
    }

    private async Task InterruptSubmitAsync(Func<RunningProgram, Task> interrupt)
    {
        var wasCaught = false;
        for (var tries = 0; !wasCaught; tries++)
        {
            if (tries == MostTriesToCatch)
            {
                throw new SoakFailedException($"none of {tries} submits was caught writing");
            }

            var sweep = workload.NeverEdited();
            var submit = coordinator.StartSubmit(sweep);
            wasCaught = await database.CatchWritingAsync(submit);
            if (!wasCaught && (await submit.FinishAsync()).ExitCode != 0)
            {
                throw new SoakFailedException($"an undisturbed submit failed: {submit.Errors}");
            }

            if (wasCaught)
            {
                await interrupt(submit);
            }

            await coordinator.SettleAsync(sweep, submit);
        }
    }

    private async Task CancelAsync(Sweep sweep)
    {
        await coordinator.SucceedAsync("cancel", sweep.Name);
        await Task.Delay(DrawLength() / 4);
        await coordinator.SucceedAsync("resume", sweep.Name);
    }
}
