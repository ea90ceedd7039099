using CstGrid.Coordinator.Cli;
using CstGrid.Coordinator.Commands.Analysis;
using CstGrid.Core.Catalog;
using CstGrid.Execution;
using CstGrid.Execution.Hosting;
using CstGrid.Execution.Messaging;
using CstGrid.Execution.Runs;
using CstGrid.Storage.Connecting;
using CstGrid.Storage.Database;
using CstGrid.Storage.Tasks;

namespace CstGrid.Coordinator.Running;

/// <summary>Gets a stored sweep's open tasks to workers, and may see them through.</summary>
internal sealed class SweepLauncher(
    GridDatabase database,
    RabbitMqTransport? broker,
    int localWorkers,
    SolverCatalog solvers,
    CancellationToken cancellation
)
{
    /// <summary>Call it before changing anything, so that a broker out of reach leaves the database as it was.</summary>
    public static async Task<SweepLauncher> ConnectAsync(
        GridDatabase database,
        Venue venue,
        SolverCatalog solvers,
        CancellationToken cancellation
    )
    {
        var broker = venue.Broker is null
            ? null
            : new RabbitMqTransport(venue.Broker, database.GridId, RetryBudget.Brief);
        await (broker?.PrepareAsync(cancellation) ?? Task.CompletedTask);
        return new SweepLauncher(database, broker, venue.LocalWorkers, solvers, cancellation);
    }

    /// <returns>The command's exit code.</returns>
    public async Task<int> LaunchAsync(int sweepId, string name, bool wait)
    {
        try
        {
            await PublishAsync(sweepId);
            return wait ? await SeeThroughAsync(sweepId, name) : await LeaveAsync();
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            Terminal.Notice(
                broker is null
                    ? "interrupted; finished runs are stored, and the same command carries on from there"
                    : "interrupted; the workers carry on. `cstgrid status` follows the sweep, and `cstgrid cancel` stops it"
            );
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

    private async Task<int> LeaveAsync()
    {
        if (broker is null)
        {
            Terminal.Notice("stored, but no broker is set; `cstgrid run` or `cstgrid resume` runs it on this machine");
        }
        else if (!await ProgressWatcher.IsAnyWorkerAliveAsync(database, cancellation))
        {
            Terminal.Warning(ProgressWatcher.NoWorker);
        }

        return ExitCode.Done;
    }

    private async Task<int> SeeThroughAsync(int sweepId, string name)
    {
        var patient = database.With(RetryBudget.Endless(ProgressWatcher.Log.ServerAway));
        await (
            broker is null
                ? RunHereAsync(patient, sweepId)
                : ProgressWatcher.WaitAsync(patient, sweepId, expectWorkers: true, cancellation)
        );

        var report = await patient.ReadAsync(session => StatusReport.ReadAsync(session, sweepId), cancellation);
        if (report.Sweeps is not [var status])
        {
            throw new InvalidOperationException($"sweep '{name}' was deleted while it ran");
        }

        await SummaryCommand.PrintAsync(patient, name, cancellation);
        Console.Error.Write(report.DescribeFailures());
        if (status.Cancelled > 0)
        {
            Terminal.Notice($"{name} was cancelled before it finished; `cstgrid resume` carries on with it");
        }

        return status.Done == status.Total ? ExitCode.Done : ExitCode.Failed;
    }

    private async Task RunHereAsync(GridDatabase patient, int sweepId)
    {
        using var finished = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var working = new WorkerNode(patient, solvers, LeaseTiming.Default, ProgressWatcher.Logs).ServeEmbeddedAsync(
            sweepId,
            localWorkers,
            finished.Token
        );
        var watching = ProgressWatcher.WaitAsync(patient, sweepId, expectWorkers: false, finished.Token);

        // The workers end first only by failing, and then theirs is the error to show.
        var first = await Task.WhenAny(working, watching);
        await finished.CancelAsync();
        await Task.WhenAll(working, watching).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        cancellation.ThrowIfCancellationRequested();
        await first;
    }
}
