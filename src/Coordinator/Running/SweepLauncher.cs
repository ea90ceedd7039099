using CstGrid.Analysis.Progress;
using CstGrid.Coordinator.Cli;
using CstGrid.Core.Catalog;
using CstGrid.Execution.Hosting;
using CstGrid.Execution.Messaging;
using CstGrid.Execution.Runs;
using CstGrid.Storage.Connecting;
using CstGrid.Storage.Control;
using CstGrid.Storage.Database;
using CstGrid.Storage.Submission;
using CstGrid.Tuning.Running;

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
    Func<SolverCatalog> solvers,
    CancellationToken cancellation
)
{
    private const string InterruptedHere =
        "interrupted; finished runs are stored, and the same command carries on from there";
    private const string InterruptedWithBroker =
        "interrupted; the workers carry on. `cstgrid status` follows the sweep, and `cstgrid cancel` stops it";

    private bool _hasWarnedOfBroker;

    private bool IsEmbedded => broker is null;

    /// <summary>Call it before any change, so that a broker out of reach leaves the database as it was.</summary>
    public static async Task<SweepLauncher> ConnectAsync(
        GridDatabase database,
        WorkerPlacement placement,
        Func<SolverCatalog> solvers,
        CancellationToken cancellation
    )
    {
        RabbitMqTransport? broker = null;
        if (placement.Broker is not null)
        {
            broker = new RabbitMqTransport(placement.Broker, database.GridId, RetryBudget.Brief);
            await broker.PrepareAsync(cancellation);
        }
        else
        {
            // A mistake in a manifest shows at the first reading.
            _ = solvers();
        }

        return new SweepLauncher(database, broker, placement.LocalWorkers, solvers, cancellation);
    }

    /// <param name="ending">Called only after waiting.</param>
    /// <param name="made">What this command has submitted, if anything.</param>
    /// <returns>The command's exit code.</returns>
    public async Task<int> LaunchAsync(
        int sweepId,
        string name,
        bool wait,
        SweepEnding ending,
        MadeSubmission? made = null
    )
    {
        try
        {
            if (wait)
            {
                var retryingDatabase = database.WithEndlessRetries();
                var report = await WaitAsync(new SweepControl(retryingDatabase, sweepId, cancellation), name, made);
                return await ending(retryingDatabase, report, cancellation);
            }

            await PublishAsync(database, sweepId);
            await WarnIfNobodyWillRunAsync(sweepId);
            return ExitCode.Done;
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            Terminal.Notice(broker is null ? InterruptedHere : InterruptedWithBroker);
            return ExitCode.Interrupted;
        }
    }

    /// <summary>Carries a race on until it has finished or been cancelled.</summary>
    /// <returns>False when it was interrupted.</returns>
    public async Task<bool> RaceAsync(RaceDriver driver)
    {
        var retryingDatabase = database.WithEndlessRetries();
        var watcher = new RaceWatcher(retryingDatabase, driver, IsEmbedded, () =>
            PublishAsync(retryingDatabase, driver.SweepId)
        );
        try
        {
            await WithWorkersAsync(retryingDatabase, driver.SweepId, WatchAsync);
            return true;
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            Terminal.Notice(InterruptedHere);
            return false;
        }

        Task WatchAsync(CancellationToken stop) => ProgressDisplay.ShowAsync(show => watcher.WatchAsync(show, stop));
    }

    private async Task PublishAsync(GridDatabase source, int sweepId)
    {
        if (broker is null)
        {
            return;
        }

        try
        {
            await TaskPublisher.PublishAsync(source, broker, sweepId, cancellation);
            _hasWarnedOfBroker = false;
        }
        catch (ServerException failure)
        {
            if (!_hasWarnedOfBroker)
            {
                ProgressDisplay.Warn(
                    $"{failure.Message}; the sweep is stored, and workers will find it in the database"
                );
            }

            _hasWarnedOfBroker = true;
        }
    }

    private async Task WarnIfNobodyWillRunAsync(int sweepId)
    {
        if (broker is null)
        {
            Terminal.Notice("stored, but no broker is set; `cstgrid run` or `cstgrid resume` runs it on this machine");
            return;
        }

        var sweep = await new SweepControl(database, sweepId, cancellation).StatusAsync();
        var obstacles = await database.ReadAsync(
            session => Obstacles.FindAsync(session, [sweep], database.Address),
            cancellation
        );
        foreach (var obstacle in obstacles.Where(obstacle => obstacle.Kind != ObstacleKind.Sweep))
        {
            Terminal.Warning(obstacle.ToString());
        }
    }

    // Having no task left is not enough: the report counts the stored runs, and queues any that are missing.
    private async Task<StatusReport> WaitAsync(SweepControl sweep, string name, MadeSubmission? made)
    {
        while (true)
        {
            await PublishAsync(sweep.Database, sweep.Id);
            await WithWorkersAsync(sweep.Database, sweep.Id, stop =>
                ProgressWatcher.WaitAsync(sweep.Database, sweep.Id, IsEmbedded, stop)
            );

            var report = await StatusReport.ReadAsync(sweep.Database, sweep.Id, cancellation);
            if (report.Sweeps.SingleOrDefault()?.Name != name)
            {
                throw new InvalidOperationException(
                    $"sweep '{name}' was deleted while it ran, or renamed, or lost in a failover"
                );
            }

            if (made is not null && await sweep.CountSubmissionsAsync() < made.Changes.SubmissionNumber)
            {
                Terminal.Warning("the database has gone back to before this submission, so it is made again");
                var (_, changes) = await SweepSubmission.StoreAsync(
                    sweep.Database,
                    made.Changes.Plan,
                    made.Priority,
                    cancellation
                );
                made = made with { Changes = changes };
            }
            else if (!report.HasWorkLeft)
            {
                return report;
            }
        }
    }

    /// <summary>Without a broker, this process has workers for as long as <paramref name="watch"/> runs.</summary>
    private async Task WithWorkersAsync(GridDatabase retryingDatabase, int sweepId, Func<CancellationToken, Task> watch)
    {
        if (!IsEmbedded)
        {
            await watch(cancellation);
            return;
        }

        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var node = new WorkerNode(retryingDatabase, solvers, LeaseTiming.Default, ProgressLog.Factory)
        {
            BeforeSolving = StartupProfile.Pause,
        };
        var working = node.ServeEmbeddedAsync(sweepId, localWorkers, stop.Token);
        await Task.WhenAny(working, node.Registered);
        var watching = watch(stop.Token);

        // The workers end first only by failing, and then theirs is the error to show.
        var firstToEnd = await Task.WhenAny(working, watching);
        await stop.CancelAsync();
        await Task.WhenAll(working, watching).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        cancellation.ThrowIfCancellationRequested();
        await firstToEnd;
        StartupProfile.Resume();
    }
}
