using CstGrid.Storage.Codecs;
using CstGrid.Storage.Database;

namespace CstGrid.Storage.Tasks;

/// <summary>Moves runs from a claimed task into new ones. A repeat of any of these writes changes nothing.</summary>
internal static class TaskSplitting
{
    public static async Task ShareTailAsync(Session session, TaskClaim claim, int from, int to, int pieces)
    {
        await session.LockAsync(LockKey.Sweep(claim.Lane.SweepId), isShared: true);
        var shortened = await session.ExecuteAsync(
            $"""
            UPDATE tasks SET end_run = {claim.FirstRun + from}
            WHERE id = {claim.TaskId} AND claim = {claim.Token} AND state = 'leased'
              AND end_run = {claim.FirstRun + to}
            """
        );
        if (shortened == 1)
        {
            var tail = claim.Runs[from..to];
            var runsPerPiece = (tail.Length + pieces - 1) / pieces;
            await claim.Writer(session).InsertAsync(tail.Chunk(runsPerPiece));
        }
    }

    public static async Task HoldWaitingRunsAsync(Session session, TaskClaim claim)
    {
        await session.LockAsync(LockKey.Sweep(claim.Lane.SweepId), isShared: true);
        await session.LockAsync(LockKey.BestResults);
        var waitingInstances = await WaitingRuns.InstancesAsync(session, claim.Lane.SweepId);
        var waiting = Array.FindAll(claim.Runs, run => waitingInstances.Contains(run.SweepInstanceId));
        var ready = Array.FindAll(claim.Runs, run => !waitingInstances.Contains(run.SweepInstanceId));

        // A task that waits whole keeps its place.
        if (ready.Length == 0)
        {
            await HandBackAsync(session, claim, waiting, "held");
        }
        else if (await HandBackAsync(session, claim, ready, "queued") && waiting.Length > 0)
        {
            await claim.Writer(session, "held").InsertAsync([waiting]);
        }
    }

    /// <param name="lacked">The parameter sets that the worker cannot run, with their solvers.</param>
    public static async Task LeaveToOthersAsync(
        Session session,
        TaskClaim claim,
        IReadOnlyDictionary<int, SolverKey> lacked
    )
    {
        await session.LockAsync(LockKey.Sweep(claim.Lane.SweepId), isShared: true);
        var kept = Array.FindAll(claim.Runs, run => !lacked.ContainsKey(run.ParameterSetId));
        var left = Array.FindAll(claim.Runs, run => lacked.ContainsKey(run.ParameterSetId));
        if (await HandBackAsync(session, claim, kept, "queued"))
        {
            var bySolver = left.GroupBy(run => lacked[run.ParameterSetId]);
            await claim.Writer(session).InsertAsync(bySolver.Select(runs => runs.ToArray()));
        }
    }

    /// <summary>Ends the claim, and leaves only the given runs in the task.</summary>
    /// <returns>False when the claim no longer held.</returns>
    private static async Task<bool> HandBackAsync(Session session, TaskClaim claim, RunKey[] kept, string state)
    {
        var crashes = kept.FirstOrDefault() == claim.Runs[0] ? claim.Crashes : CrashCount.ForOtherRuns(claim.Crashes);
        var rewritten = await session.ExecuteAsync(
            $"""
            UPDATE tasks
            SET state = {state}, claim = 0, crashes = {crashes},
                runs = {RunListCodec.Encode(kept)}, next_run = 0, end_run = {kept.Length}
            WHERE id = {claim.TaskId} AND claim = {claim.Token} AND state = 'leased'
            """
        );
        if (rewritten == 1 && kept.Length == 0)
        {
            await TaskWriter.DeleteAsync(session, [claim.TaskId]);
        }

        return rewritten == 1;
    }
}
