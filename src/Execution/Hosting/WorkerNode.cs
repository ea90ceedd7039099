using System.Runtime.ExceptionServices;
using CstGrid.Core.Catalog;
using CstGrid.Execution.Messaging;
using CstGrid.Execution.Runs;
using CstGrid.Storage.Database;
using CstGrid.Storage.Tasks;
using CstGrid.Storage.Workers;
using Microsoft.Extensions.Logging;

namespace CstGrid.Execution.Hosting;

/// <summary>The workers of one process: one in <c>cstgrid-worker</c>, or one per core embedded in <c>cstgrid</c>.</summary>
public sealed class WorkerNode(GridDatabase database, SolverCatalog solvers, LeaseTiming timing, ILoggerFactory logs)
{
    public const string LogCategory = "CstGrid.Worker";

    private static readonly TimeSpan HandBackTime = TimeSpan.FromSeconds(3);

    private readonly ILogger _log = logs.CreateLogger(LogCategory);

    /// <summary>Takes any sweep's tasks until told to stop.</summary>
    public async Task ServeAsync(ITransport transport, CancellationToken stop)
    {
        var ids = await database.WriteAsync(
            session => WorkerRegistry.RegisterAsync(session, [ThisMachine.Worker(thread: null)]),
            stop
        );
        await RunAsync(ids, transport, sweepId: null, stop);
    }

    /// <summary>Takes one sweep's tasks until told to stop.</summary>
    public async Task ServeEmbeddedAsync(int sweepId, int workers, CancellationToken stop)
    {
        var ids = await database.WriteAsync(
            async session =>
            {
                var known = await WorkerRegistry.ListAsync(session, includeStopped: false);
                await WorkerRegistry.BuryAsync(
                    session,
                    [.. known.Where(ThisMachine.HostedUntilItDied).Select(worker => worker.Id)]
                );
                return await WorkerRegistry.RegisterAsync(
                    session,
                    Enumerable.Range(1, workers).Select(thread => ThisMachine.Worker(thread))
                );
            },
            stop
        );
        await RunAsync(ids, new InMemoryTransport(), sweepId, stop);
    }

    private async Task RunAsync(int[] ids, ITransport transport, int? sweepId, CancellationToken stop)
    {
        using var stopping = CancellationTokenSource.CreateLinkedTokenSource(stop);
        using var abandon = new CancellationTokenSource();
        using var countdown = stopping.Token.Register(() => abandon.CancelAfter(HandBackTime));
        Exception? firstFailure = null;

        var pool = new WorkerPool(
            ids,
            new TaskRunner(database, solvers, timing, _log),
            StopFor,
            stopping.Token,
            abandon.Token
        );
        await Task.WhenAll(
            Watch(
                new QueuePump(
                    transport,
                    pool,
                    ids.Length,
                    new Outbox(database, sweepId),
                    timing.Interval,
                    logs
                ).RunAsync(stopping.Token)
            ),
            Watch(new Heartbeat(database, ids, timing, _log).RunAsync(stopping.Token))
        );
        await pool.WhenAllFree();
        await database
            .WriteAsync(session => WorkerRegistry.MarkStoppedAsync(session, ids), abandon.Token)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (firstFailure is not null)
        {
            ExceptionDispatchInfo.Throw(firstFailure);
        }

        async Task Watch(Task loop)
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
