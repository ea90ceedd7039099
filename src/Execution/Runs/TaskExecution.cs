using CstGrid.Core.Solving;
using CstGrid.Execution.Scheduling;
using CstGrid.Storage.Tasks;
using Microsoft.Extensions.Logging;

namespace CstGrid.Execution.Runs;

/// <summary>Runs one claimed task on a thread of its own, storing results and renewing the lease meanwhile.</summary>
internal sealed class TaskExecution(
    TaskLease lease,
    RunPerformer performer,
    Scheduler scheduler,
    TimeSpan checkpointInterval,
    TimeProvider clock,
    ILogger log
)
{
    private static readonly TimeSpan SolverStopTime = TimeSpan.FromSeconds(1);

    // Keeps a program whose files never settle from being started again at full speed.
    private static readonly TimeSpan PauseAfterChange = TimeSpan.FromSeconds(0.5);

    private readonly RunQueue _runs = new(lease.Runs);

    // After a crash each run is stored before the next starts, so that another crash points at one run.
    private readonly bool _oneByOne = lease.IsSuspect;
    private Task _solving = Task.CompletedTask;
    private volatile bool _makesWay;

    private bool StartsWithCulprit => lease.Crashes >= RunPerformer.MaxTries;

    /// <param name="stopping">Asks to store what is finished and hand back the rest.</param>
    /// <param name="abandon">Gives up on doing even that.</param>
    public async Task RunAsync(CancellationToken stopping, CancellationToken abandon)
    {
        try
        {
            await SolveUntilDoneOrStoppedAsync(stopping);
            var progress = _runs.Progress(isStopping: stopping.IsCancellationRequested);
            var wasStored = await lease.ReleaseAsync(progress with { HasFoundCulprit = StartsWithCulprit }, abandon);
            LogEnd(progress, wasStored || _runs.IsAllStored);

            // The next task must not start while a solver that is slow to stop still has the core.
            await _solving.WaitAsync(stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
        finally
        {
            // An outside solver has processes to end before this one may exit.
            await _solving.WaitAsync(SolverStopTime, abandon).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task SolveUntilDoneOrStoppedAsync(CancellationToken stopping)
    {
        using var stopSolving = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        try
        {
            await SuperviseAsync(stopSolving.Token);
        }
        catch (OperationCanceledException)
        {
            // What is finished is still stored.
        }
        catch (SolverChangedException changed)
        {
            log.TaskUnsupported(changed.Message);
            await Task.Delay(PauseAfterChange, stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
        finally
        {
            await stopSolving.CancelAsync();
        }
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
        if (StartsWithCulprit && _runs.TryStart(out var crashingRun))
        {
            var cause = $"its worker died or fell silent in each of {RunPerformer.MaxTries} attempts";
            _runs.Finish(performer.Fail(crashingRun, cause));
            return;
        }

        while (await SolveAndRenewAsync(cancellation) && _runs.HasUnstarted && !_makesWay)
        {
            if (!await TryCheckpointAsync(cancellation))
            {
                return;
            }

            var advice = await scheduler.AdviseAsync(lease.Lane, cancellation);
            _makesWay = advice.MakeWay;
            if (_makesWay)
            {
                return;
            }
        }
    }

    /// <summary>Keeps the lease until the solver's thread returns. False when the task is no longer ours.</summary>
    private async Task<bool> SolveAndRenewAsync(CancellationToken cancellation)
    {
        _solving = Task.Factory.StartNew(
            () => Solve(cancellation),
            cancellation,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        while (!await FinishesWithinIntervalAsync(cancellation))
        {
            if (!await TryCheckpointAsync(cancellation))
            {
                return false;
            }

            await FollowAdviceAsync(cancellation);
        }

        return true;
    }

    private void Solve(CancellationToken cancellation)
    {
        while (_runs.TryStart(out var run))
        {
            var start = clock.GetTimestamp();
            _runs.Finish(performer.Perform(run, cancellation));

            // Another long run must not start on advice that is already old.
            var wasLong = clock.GetElapsedTime(start) > checkpointInterval;
            if (wasLong || _oneByOne || _makesWay)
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
        var progress = _runs.Progress(isStopping: false);
        var stillOurs = await lease.RenewAsync(progress, cancellation);
        if (stillOurs)
        {
            _runs.MarkStored(progress);
        }

        return stillOurs;
    }

    private async Task FollowAdviceAsync(CancellationToken cancellation)
    {
        if (!_runs.HasUnstarted)
        {
            return;
        }

        var advice = await scheduler.AdviseAsync(lease.Lane, cancellation);
        _makesWay = advice.MakeWay;
        if (advice.HasSpareRuns)
        {
            await ShareAsync(cancellation);
        }
    }

    // Each live worker gets a piece, unless this is the only one.
    private async Task ShareAsync(CancellationToken cancellation)
    {
        var workers = (int)await scheduler.CountWorkersAsync(cancellation);
        if (workers < 2)
        {
            return;
        }

        // The solver may have started the last run meanwhile.
        var (from, to) = _runs.CutOffUnstarted();
        if (from < to)
        {
            await lease.ShareAsync(from, to, pieces: workers, cancellation);
        }
    }
}
