using CstGrid.Coordinator.Cli;
using CstGrid.Core.Catalog;
using CstGrid.Execution.Hosting;
using CstGrid.Execution.Messaging;
using CstGrid.Execution.Runs;
using CstGrid.Storage.Connecting;
using CstGrid.Storage.Database;
using CstGrid.Storage.Tasks;

namespace CstGrid.Coordinator.Running;

/// <summary>Prints the results of a sweep that has no work left.</summary>
/// <returns>The command's exit code.</returns>
internal delegate Task<int> SweepEnding(GridDatabase database, StatusReport report, CancellationToken cancellation);

/// <summary>Gets a stored sweep's open tasks to workers, and may wait for them.</summary>
/// <param name="broker">Null to run the tasks in this process.</param>
internal sealed class SweepLauncher(
    GridDatabase database,
    RabbitMqTransport? broker,
    int localWorkers,
    SolverCatalog solvers,
    CancellationToken cancellation
)
{
    private const string InterruptedHere =
        "interrupted; finished runs are stored, and the same command carries on from there";
    private const string InterruptedWithBroker =
        "interrupted; the workers carry on. `cstgrid status` follows the sweep, and `cstgrid cancel` stops it";

    /// <summary>Call it before any change, so that a broker out of reach leaves the database as it was.</summary>
    public static async Task<SweepLauncher> ConnectAsync(
        GridDatabase database,
        WorkerPlacement placement,
        SolverCatalog solvers,
        CancellationToken cancellation
    )
    {
        RabbitMqTransport? broker = null;
        if (placement.Broker is not null)
        {
            broker = new RabbitMqTransport(placement.Broker, database.GridId, RetryBudget.Brief);
            await broker.PrepareAsync(cancellation);
        }

        return new SweepLauncher(database, broker, placement.LocalWorkers, solvers, cancellation);
    }

    /// <param name="ending">Called only after waiting.</param>
    /// <returns>The command's exit code.</returns>
    public async Task<int> LaunchAsync(int sweepId, string name, bool wait, SweepEnding ending)
    {
        try
        {
            await PublishAsync(sweepId);
            if (wait)
            {
                return await WaitAndReportAsync(sweepId, name, ending);
            }

            await WarnIfNobodyWillRunAsync();
            return ExitCode.Done;
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            Terminal.Notice(broker is null ? InterruptedHere : InterruptedWithBroker);
            return ExitCode.Interrupted;
        }
    }

    private async Task PublishAsync(int sweepId)
    {
        if (broker is null)
        {
            return;
        }

        try
        {
            await using var bus = await TaskBus.StartSenderAsync(broker, cancellation);
            await bus.DrainAsync(new Outbox(database, sweepId), cancellation);
        }
        catch (ServerException failure)
        {
            throw new ServerException(
                $"{failure.Message}\nThe sweep is stored; any worker, or `cstgrid resume`, queues the rest of it.",
                failure
            );
        }
    }

    private async Task WarnIfNobodyWillRunAsync()
    {
        if (broker is null)
        {
            Terminal.Notice("stored, but no broker is set; `cstgrid run` or `cstgrid resume` runs it on this machine");
        }
        else if (!await WorkerReport.IsAnyAliveAsync(database, cancellation))
        {
            Terminal.Warning(WorkerReport.NoWorkerWarning);
        }
    }

    private async Task<int> WaitAndReportAsync(int sweepId, string name, SweepEnding ending)
    {
        var retryingDatabase = database.WithEndlessRetries();
        if (broker is null)
        {
            await RunHereAsync(retryingDatabase, sweepId);
        }
        else
        {
            await ProgressWatcher.WaitAsync(retryingDatabase, sweepId, expectWorkers: true, cancellation);
        }

        var report = await StatusReport.ReadAsync(retryingDatabase, sweepId, cancellation);
        if (report.Sweeps.Count == 0)
        {
            throw new InvalidOperationException($"sweep '{name}' was deleted while it ran");
        }

        return await ending(retryingDatabase, report, cancellation);
    }

    private async Task RunHereAsync(GridDatabase retryingDatabase, int sweepId)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var node = new WorkerNode(retryingDatabase, solvers, LeaseTiming.Default, ProgressLog.Factory);
        var working = node.ServeEmbeddedAsync(sweepId, localWorkers, stop.Token);
        var watching = ProgressWatcher.WaitAsync(retryingDatabase, sweepId, expectWorkers: false, stop.Token);

        // The workers end first only by failing, and then theirs is the error to show.
        var firstToEnd = await Task.WhenAny(working, watching);
        await stop.CancelAsync();
        await Task.WhenAll(working, watching).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        cancellation.ThrowIfCancellationRequested();
        await firstToEnd;
    }
}
