using CstGrid.Execution.Hosting;
using CstGrid.Execution.Messaging;
using CstGrid.Execution.Runs;
using CstGrid.Storage.Tasks;
using CstGrid.Support;
using Microsoft.Extensions.Logging.Abstractions;

namespace CstGrid.Execution.Tests.Hosting;

public class QueuePumpTests
{
    [Fact]
    public async Task A_lost_message_is_sent_again_once_a_worker_has_stood_idle_for_two_intervals()
    {
        using var lab = new GridLab();
        using var stopping = new CancellationTokenSource();
        await lab.SubmitAsync(lab.Sweep(seeds: 3, solver: "tabu"));
        await lab.RowsAsync("UPDATE tasks SET state = 'queued', due_at = 0");
        var database = await lab.DatabaseAsync();
        var workerId = await lab.RegisterWorkerAsync();
        var clock = new SkippingClock();
        var timing = LeaseTiming.Default;
        var runner = new TaskRunner(database, GridLab.Solvers, timing, TimeProvider.System, NullLogger.Instance);
        var pool = new WorkerPool([workerId], runner, clock, onFailure: _ => { }, stopping.Token, abandon: default);
        var outbox = new Outbox(database, sweepId: null);
        var logs = NullLoggerFactory.Instance;
        var pump = new QueuePump(new InMemoryTransport(), pool, outbox, timing.Interval, clock, logs);
        var pumping = pump.RunAsync(stopping.Token);

        await clock.SkipAsync(pumping, 2 * timing.Interval);
        Assert.Equal(["queued 0"], await lab.RowsAsync("SELECT state, due_at FROM tasks"));

        await clock.SkipAsync(pumping, timing.Interval);
        await lab.ExpectUndisturbedResultsAsync();

        await stopping.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => pumping);
        await pool.WhenAllFree();
    }
}
