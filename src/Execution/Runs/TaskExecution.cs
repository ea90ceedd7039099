using CstGrid.Storage.Tasks;
using Microsoft.Extensions.Logging;

namespace CstGrid.Execution.Runs;

/// <summary>Runs one claimed task on a thread of its own, storing results and renewing the lease meanwhile.</summary>
internal sealed class TaskExecution(TaskLease lease, RunPerformer performer, TimeSpan checkpointInterval, ILogger log)
{
    private readonly RunQueue _runs = new(lease.Runs);
    private Task _solving = Task.CompletedTask;

    /// <param name="stopping">Asks to store what is finished and hand back the rest.</param>
    /// <param name="abandon">Gives up on doing even that.</param>
    public async Task RunAsync(CancellationToken stopping, CancellationToken abandon)
    {
        if (lease.Crashes >= RunPerformer.MaxAttempts && _runs.Start() is { } culprit)
        {
            _runs.Finish(
                performer.Fail(
                    culprit,
                    $"its worker died or fell silent in each of {RunPerformer.MaxAttempts} attempts"
                )
            );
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
        if (await lease.ReleaseAsync(progress, abandon))
        {
            log.TaskEnded(lease.TaskId, progress.RunsFinished, lease.Runs.Length);
        }
        else
        {
            log.TaskLost(lease.TaskId);
        }

        // The next task must not start while a solver that is slow to stop still has the core.
        await _solving.WaitAsync(stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private async Task SuperviseAsync(CancellationToken cancellation)
    {
        // After a crash each run is stored before the next starts, so that another crash points at one run.
        var oneByOne = lease.Crashes > 0;
        while (_runs.HasUnstarted)
        {
            if (oneByOne && !await CheckpointAsync(cancellation))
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
                if (!await CheckpointAsync(cancellation))
                {
                    return;
                }

                await ShareAsync(cancellation);
            }
        }
    }

    private void Solve(bool justOne, CancellationToken cancellation)
    {
        while (_runs.Start() is { } run)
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
            .WaitAsync(checkpointInterval, cancellation)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        cancellation.ThrowIfCancellationRequested();
        if (!_solving.IsCompleted)
        {
            return false;
        }

        await _solving;
        return true;
    }

    private async Task<bool> CheckpointAsync(CancellationToken cancellation)
    {
        var progress = _runs.Progress();
        var stillOurs = await lease.RenewAsync(progress, cancellation);
        _runs.MarkStored(progress);
        return stillOurs;
    }

    private async Task ShareAsync(CancellationToken cancellation)
    {
        if (
            _runs.HasUnstarted
            && await lease.PiecesWantedAsync(cancellation) is > 0 and var pieces
            && _runs.CutOffUnstarted() is var (from, to)
            && from < to
        )
        {
            await lease.ShareAsync(from, to, pieces, cancellation);
        }
    }
}
