using CstGrid.Storage.Database;
using CstGrid.Storage.Model;

namespace CstGrid.Storage.Tasks;

/// <summary>Puts each outcome of a claimed task where it belongs: with the results, or in a task for another try.</summary>
internal sealed class OutcomeWriter(TaskClaim claim)
{
    // While nothing has failed, the record of failures needs no statement.
    private bool _involvesFailures = claim.WorkerWasFailing || claim.Lane.IsRetry;

    private int SweepId => claim.Lane.SweepId;

    public async Task StoreAsync(Session session, FinishedRun[] outcomes, bool isCancelled)
    {
        if (outcomes.Length == 0)
        {
            return;
        }

        await StoreResultsAsync(session, Array.FindAll(outcomes, outcome => !outcome.IsToBeRetried), isCancelled);
        _involvesFailures |= outcomes.Any(outcome => outcome.IsSolverFault);
        if (!_involvesFailures)
        {
            return;
        }

        var settings = await TaskSetting.ReadAsync(session, outcomes.Select(outcome => outcome.Key));
        foreach (var ofSolver in outcomes.GroupBy(outcome => settings[outcome.Key.ParameterSetId].Key))
        {
            await QueueRetriesAsync(session, ofSolver, isCancelled);
            await WorkerFailures.RecordAsync(session, claim, ofSolver.Key, [.. ofSolver]);
        }
    }

    private async Task StoreResultsAsync(Session session, FinishedRun[] finished, bool isCancelled)
    {
        if (claim.Kind == TaskKind.Runs)
        {
            await ResultWriter.InsertAsync(session, SweepId, claim.WorkerId, finished);
            return;
        }

        await AttemptWriter.StoreAsync(session, claim.WorkerId, finished);

        // Runs wait for the attempt that their file asks for, even a failed or skipped one, and for no other.
        if (claim.Kind == TaskKind.Attempts && finished.Length > 0)
        {
            HashSet<int> instanceIds = [.. finished.Select(attempt => attempt.InstanceId)];
            await WaitingRuns.ReleaseAsync(session, SweepId, instanceIds, isCancelled);
        }
    }

    private async Task QueueRetriesAsync(Session session, IEnumerable<FinishedRun> outcomes, bool isCancelled)
    {
        var runs = outcomes.Where(outcome => outcome.IsToBeRetried).Select(outcome => outcome.Key).ToArray();
        if (runs.Length == 0)
        {
            return;
        }

        var writer = new TaskWriter(session, SweepId, claim.Kind)
        {
            State = isCancelled ? "cancelled" : "queued",
            FailedOn = [.. claim.Lane.FailedOn, claim.WorkerId],
        };
        await writer.InsertAsync([runs]);
    }
}
