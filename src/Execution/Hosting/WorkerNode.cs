using System.Runtime.ExceptionServices;
using CstGrid.Core.Catalog;
using CstGrid.Execution.Messaging;
using CstGrid.Execution.Runs;
using CstGrid.Storage.Database;
using CstGrid.Storage.Tasks;
using CstGrid.Storage.Workers;
using Microsoft.Extensions.Logging;

namespace CstGrid.Execution.Hosting;

/// <summary>The workers of one process: one in <c>cstgrid-worker</c>, or one per core in <c>cstgrid</c>.</summary>
public sealed class WorkerNode(GridDatabase database, SolverCatalog solvers, LeaseTiming timing, ILoggerFactory logs)
{
    public const string LogCategory = "CstGrid.Worker";

    private static readonly TimeSpan HandBackTime = TimeSpan.FromSeconds(3);

    private readonly ILogger _log = logs.CreateLogger(LogCategory);

    /// <summary>Takes any sweep's tasks until told to stop.</summary>
    public async Task ServeAsync(ITransport transport, CancellationToken stop)
    {
        var ids = await WorkerRegistry.RegisterAsync(database, [ThisMachine.Worker(thread: null)], stop);
        await RunAsync(ids, transport, sweepId: null, stop);
    }

    /// <summary>Takes one sweep's tasks until told to stop.</summary>
    public async Task ServeEmbeddedAsync(int sweepId, int workers, CancellationToken stop)
    {
        var rows = Enumerable.Range(1, workers).Select(thread => ThisMachine.Worker(thread));
        var ids = await WorkerRegistry.ReplaceDeadAsync(database, ThisMachine.IsDeadEmbeddedWorker, rows, stop);
        await RunAsync(ids, new InMemoryTransport(), sweepId, stop);
    }

    private async Task RunAsync(int[] ids, ITransport transport, int? sweepId, CancellationToken stop)
    {
        // Once stopping, the workers have a short time to hand back their tasks, and then abandon them.
        using var stopping = CancellationTokenSource.CreateLinkedTokenSource(stop);
        using var abandon = new CancellationTokenSource();
        using var countdown = stopping.Token.Register(() => abandon.CancelAfter(HandBackTime));
        Exception? firstFailure = null;

        var clock = TimeProvider.System;
        var runner = new TaskRunner(database, solvers, timing, clock, _log);
        var pool = new WorkerPool(ids, runner, clock, StopFor, stopping.Token, abandon.Token);
        var pump = new QueuePump(transport, pool, new Outbox(database, sweepId), timing.Interval, clock, logs);
        var heartbeat = new Heartbeat(database, ids, timing, clock, _log);
        runner.AttemptsStored += pump.WakeUp;

        var pumping = StopOnFailureAsync(pump.RunAsync(stopping.Token));
        var beating = StopOnFailureAsync(heartbeat.RunAsync(stopping.Token));
        await Task.WhenAll(pumping, beating);
        await pool.WhenAllFree();
        await WorkerRegistry
            .MarkStoppedAsync(database, ids, abandon.Token)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (firstFailure is not null)
        {
            ExceptionDispatchInfo.Throw(firstFailure);
        }

        async Task StopOnFailureAsync(Task loop)
        {
            try
            {
                await loop;
            }
            catch (Exception failure)
            {
                StopFor(failure);
            }
        }

        void StopFor(Exception failure)
        {
            if (!stopping.IsCancellationRequested)
            {
                Interlocked.CompareExchange(ref firstFailure, failure, null);
                stopping.Cancel();
            }
        }
    }
}
