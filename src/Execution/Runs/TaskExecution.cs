using CstGrid.Storage.Tasks;
using Microsoft.Extensions.Logging;

namespace CstGrid.Execution.Runs;

/// <summary>Runs one claimed task on a thread of its own, storing results and renewing the lease meanwhile.</summary>
internal sealed class TaskExecution(
    TaskLease lease,
    RunPerformer performer,
    TimeSpan checkpointInterval,
    TimeProvider clock,
    ILogger log
)
{
    private readonly RunQueue _runs = new(lease.Runs);
    private Task _solving = Task.CompletedTask;

    /// <param name="stopping">Asks to store what is finished and hand back the rest.</param>
    /// <param name="abandon">Gives up on doing even that.</param>
    public async Task RunAsync(CancellationToken stopping, CancellationToken abandon)
    {
        if (lease.Crashes >= RunPerformer.MaxTries && _runs.TryStart(out var crashingRun))
        {
            var cause = $"its worker died or fell silent in each of {RunPerformer.MaxTries} attempts";
            _runs.Finish(performer.Fail(crashingRun, cause));
        }

        using var stopSolving = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        try
        {
            await SuperviseAsync(stopSolving.Token);
        }
        catch (OperationCanceledException)
        {
            // What is finished is stored below.
        }
        finally
        {
            await stopSolving.CancelAsync();
        }

        var progress = _runs.Progress();
        var wasStored = await lease.ReleaseAsync(progress, abandon);
        LogEnd(progress, wasStored);

        // The next task must not start while a solver that is slow to stop still has the core.
        await _solving.WaitAsync(stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private void LogEnd(TaskProgress progress, bool wasStored)
    {
        if (!wasStored)
        {
            log.TaskLost(lease.TaskId);
        }
        else if (lease.HasAttempts)
        {
            log.AttemptsEnded(lease.TaskId, progress.RunsFinished, lease.Runs.Length);
        }
        else
        {
            log.TaskEnded(lease.TaskId, progress.RunsFinished, lease.Runs.Length);
        }
    }

    private async Task SuperviseAsync(CancellationToken cancellation)
    {
        // After a crash each run is stored before the next starts, so that another crash points at one run.
        var oneByOne = lease.Crashes > 0;
        while (_runs.HasUnstarted)
        {
            if (oneByOne && !await TryCheckpointAsync(cancellation))
            {
                return;
            }

            _solving = Task.Factory.StartNew(
                () => Solve(oneByOne, cancellation),
                cancellation,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
            while (!await FinishesWithinIntervalAsync(cancellation))
            {
                if (!await TryCheckpointAsync(cancellation))
                {
                    return;
                }

                await ShareAsync(cancellation);
            }
        }
    }

    private void Solve(bool justOne, CancellationToken cancellation)
    {
        while (_runs.TryStart(out var run))
        {
            _runs.Finish(performer.Perform(run, cancellation));
            if (justOne)
            {
                return;
            }
        }
    }

    private async Task<bool> FinishesWithinIntervalAsync(CancellationToken cancellation)
    {
        await _solving
            .WaitAsync(checkpointInterval, clock, cancellation)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        cancellation.ThrowIfCancellationRequested();
        if (!_solving.IsCompleted)
        {
            return false;
        }

        await _solving;
        return true;
    }

    /// <summary>Stores what is finished and renews the lease. False when the task is no longer ours.</summary>
    private async Task<bool> TryCheckpointAsync(CancellationToken cancellation)
    {
        var progress = _runs.Progress();
        var stillOurs = await lease.RenewAsync(progress, cancellation);
        _runs.MarkStored(progress);
        return stillOurs;
    }

    private async Task ShareAsync(CancellationToken cancellation)
    {
        if (!_runs.HasUnstarted)
        {
            return;
        }

        var pieces = await lease.PiecesWantedAsync(cancellation);
        if (pieces == 0)
        {
            return;
        }

        // The solver may have started the last run meanwhile.
        var (from, to) = _runs.CutOffUnstarted();
        if (from < to)
        {
            await lease.ShareAsync(from, to, pieces, cancellation);
        }
    }
}
