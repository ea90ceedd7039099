using CstGrid.Core.Catalog;
using CstGrid.Execution.Messaging;
using CstGrid.Execution.Runs;
using CstGrid.Execution.Scheduling;
using CstGrid.Storage.Codecs;
using CstGrid.Storage.Database;
using CstGrid.Storage.Model;
using CstGrid.Storage.Workers;
using Microsoft.Extensions.Logging;

namespace CstGrid.Execution.Hosting;

/// <summary>The workers of one process: one in <c>cstgrid-worker</c>, or one per core in <c>cstgrid</c>.</summary>
/// <param name="solvers">Gives those that it has now. It is asked often, from several threads.</param>
public sealed class WorkerNode(
    GridDatabase database,
    Func<SolverCatalog> solvers,
    LeaseTiming timing,
    ILoggerFactory logs
)
{
    public const string LogCategory = "CstGrid.Worker";

    private const int IntervalsPerAudit = 3;

    private readonly ILogger _log = logs.CreateLogger(LogCategory);
    private readonly TimeProvider _clock = TimeProvider.System;
    private readonly TaskCompletionSource _registered = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Completes once the database lists these workers and their solvers.</summary>
    public Task Registered => _registered.Task;

    /// <summary>Serving ends after this long with nothing to run. Null to serve until told to stop.</summary>
    public TimeSpan? IdleLimit { get; init; }

    /// <inheritdoc cref="TaskRunner.BeforeSolving"/>
    public Action? BeforeSolving { get; init; }

    /// <summary>Takes any sweep's tasks.</summary>
    public Task ServeAsync(RabbitMqTransport broker, CancellationToken stop) =>
        ServeAsync(
            () => WorkerRegistry.RegisterAsync(database, [NewRow(thread: null)], stop),
            broker,
            sweepId: null,
            stop
        );

    /// <summary>Takes one sweep's tasks.</summary>
    public Task ServeEmbeddedAsync(int sweepId, int workers, CancellationToken stop)
    {
        return ServeAsync(RegisterAsync, broker: null, sweepId, stop);

        Task<WorkerIdentity[]> RegisterAsync()
        {
            var rows = Enumerable.Range(1, workers).Select(thread => NewRow(thread, sweepId));
            return WorkerRegistry.ReplaceDeadAsync(database, ThisMachine.IsDeadEmbeddedWorker, rows, stop);
        }
    }

    private WorkerRow NewRow(int? thread, int? sweepId = null)
    {
        var row = ThisMachine.Worker(thread);
        row.SweepId = sweepId;
        row.Solvers = SolverKey.Join(solvers().All.Select(SolverKey.Of));
        return row;
    }

    private async Task ServeAsync(
        Func<Task<WorkerIdentity[]>> register,
        RabbitMqTransport? broker,
        int? sweepId,
        CancellationToken stop
    )
    {
        while (await WorkAsync(await register(), broker, sweepId, stop))
        {
            _log.Forgotten();
        }
    }

    /// <returns>True when the database has forgotten the workers, and they must register again.</returns>
    private async Task<bool> WorkAsync(
        WorkerIdentity[] workers,
        RabbitMqTransport? broker,
        int? sweepId,
        CancellationToken stop
    )
    {
        _registered.TrySetResult();

        // Once stopping, the workers have a short time to hand back their tasks, and then abandon them.
        using var stopping = CancellationTokenSource.CreateLinkedTokenSource(stop);
        using var abandon = new CancellationTokenSource();
        using var countdown = stopping.Token.Register(() => abandon.CancelAfter(Deadlines.HandBack));

        var runner = new TaskRunner(database, solvers, timing, _clock, _log) { BeforeSolving = BeforeSolving };
        var auditor = new Auditor(database, sweepId, IntervalsPerAudit * timing.Interval, _clock, _log);
        var beating = new Heartbeat(database, workers, solvers, timing, _clock, _log).RunAsync(stopping.Token);
        List<Task> loops = [beating, auditor.RunAsync(stopping.Token)];
        List<Task> listeners = [];
        foreach (var worker in workers)
        {
            var doorbell = new Doorbell(_clock);
            var scheduler = new Scheduler(database, worker, sweepId, solvers, _clock);
            var loop = new WorkLoop(runner, scheduler, doorbell, timing.Interval, _clock)
            {
                ShouldLeave = idleTime => IsNeedlessAsync(idleTime, scheduler, auditor, stopping.Token),
            };
            loops.Add(Task.Run(() => loop.RunAsync(stopping.Token, abandon.Token), CancellationToken.None));
            if (broker is not null)
            {
                var listener = new BrokerListener(broker, doorbell, timing.Interval, _clock, logs);
                listeners.Add(listener.RunAsync(stopping.Token));
            }
        }

        var firstToEnd = await Task.WhenAny(loops.Concat(listeners));
        await stopping.CancelAsync();
        await Task.WhenAll(loops).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        // This comes before the buses have stopped, since they may use up the time for it.
        await WorkerRegistry
            .MarkStoppedAsync(database, workers, abandon.Token)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await Task.WhenAll(listeners).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (stop.IsCancellationRequested)
        {
            return false;
        }

        await firstToEnd;
        return firstToEnd == beating;
    }

    // The last worker to leave must not leave a gap, or a dead worker's task, behind.
    private async Task<bool> IsNeedlessAsync(
        TimeSpan idleTime,
        Scheduler scheduler,
        Auditor auditor,
        CancellationToken stopping
    )
    {
        if (IdleLimit is null || idleTime < IdleLimit)
        {
            return false;
        }

        await auditor.AuditAsync(stopping);
        return !await scheduler.ExpectsWorkAsync(stopping);
    }
}
