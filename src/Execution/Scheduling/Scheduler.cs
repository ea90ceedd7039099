using CstGrid.Core.Catalog;
using CstGrid.Storage.Codecs;
using CstGrid.Storage.Database;
using CstGrid.Storage.Tasks;
using CstGrid.Storage.Workers;

namespace CstGrid.Execution.Scheduling;

/// <summary>What a worker should do with the runs of its task that it has not started.</summary>
/// <param name="MakeWay">True when it is another sweep's turn.</param>
/// <param name="HasSpareRuns">True when the sweep has no other task for this worker, and so perhaps none for others.</param>
internal readonly record struct TurnAdvice(bool MakeWay, bool HasSpareRuns);

/// <summary>Chooses one worker's tasks from what the database holds now.</summary>
/// <param name="sweepId">Null for every sweep.</param>
internal sealed class Scheduler(
    GridDatabase database,
    WorkerIdentity worker,
    int? sweepId,
    Func<SolverCatalog> solvers,
    TimeProvider clock
)
{
    // After this an edit may have mended the sweep.
    private static readonly TimeSpan DeclineTime = TimeSpan.FromSeconds(30);

    private readonly FairShare _fairShare = new(clock);
    private readonly List<Refusal> _declined = [];

    /// <returns>Null when there is no task for this worker.</returns>
    public async Task<TaskLease?> ClaimAsync(
        TimeSpan leaseLength,
        CancellationToken stopping,
        CancellationToken abandon
    )
    {
        var lanes = await database.ReadAsync(session => ReadLanesAsync(session, heldLane: null), stopping);
        foreach (var lane in _fairShare.Order(lanes))
        {
            var lease = await TaskLease.ClaimAsync(database, lane, worker, leaseLength, abandon);
            if (lease is not null)
            {
                _fairShare.StartTurn(lane.SweepId);
                return lease;
            }
        }

        return null;
    }

    public async Task<TurnAdvice> AdviseAsync(Lane held, CancellationToken cancellation)
    {
        var lanes = await database.ReadAsync(session => ReadLanesAsync(session, held.Id), cancellation);
        var makeWay = _fairShare.Order(lanes).FirstOrDefault()?.SweepId != held.SweepId;
        if (!makeWay)
        {
            _fairShare.StartTurn(held.SweepId);
        }

        var hasSpareRuns = !lanes.Exists(lane => lane.SweepId == held.SweepId && lane.HasQueuedTasks);
        return new TurnAdvice(makeWay, hasSpareRuns);
    }

    public Task<long> CountWorkersAsync(CancellationToken cancellation) =>
        database.ReadAsync(WorkerRegistry.CountAliveAsync, cancellation);

    /// <summary>For a solver that this worker has, but not with the parameters that the sweep gives it.</summary>
    public void Decline(int sweep, SolverKey solver) => _declined.Add(new Refusal(sweep, solver, clock.GetTimestamp()));

    /// <summary>Whether a task that this worker could run is queued, or about to be.</summary>
    public Task<bool> ExpectsWorkAsync(CancellationToken cancellation) =>
        database.ReadAsync(
            async session =>
            {
                var filling = await QueuedTasks.LanesToFillAsync(session);
                var lanes = await ReadSuitableLanesAsync(session);
                return lanes.Exists(lane => lane.HasQueuedTasks || filling.Contains(lane.Id));
            },
            cancellation
        );

    /// <summary>The lanes with a task for this worker, counting the one that it holds.</summary>
    private async Task<List<Lane>> ReadLanesAsync(Session session, int? heldLane)
    {
        var lanes = await ReadSuitableLanesAsync(session);
        lanes.RemoveAll(lane => (!lane.HasQueuedTasks || lane.IsLocked) && lane.Id != heldLane);
        if (lanes.Exists(IsOtherRetry))
        {
            var routing = await RetryRouting.ReadAsync(session);
            lanes.RemoveAll(lane => IsOtherRetry(lane) && !routing.IsFor(lane, worker.Id));
        }

        return lanes;

        bool IsOtherRetry(Lane lane) => lane.IsRetry && lane.Id != heldLane;
    }

    private async Task<List<Lane>> ReadSuitableLanesAsync(Session session)
    {
        var own = solvers().All.Select(SolverKey.Of).ToHashSet();
        var lanes = await Lane.ReadAsync(session, sweepId, worker.Id);
        _declined.RemoveAll(refusal => clock.GetElapsedTime(refusal.Timestamp) >= DeclineTime);
        return lanes.FindAll(Suits);

        // A lane that names no solver would offer a declined task again at once.
        bool Suits(Lane lane)
        {
            var declined = _declined
                .Where(refusal => refusal.SweepId == lane.SweepId)
                .Select(refusal => refusal.Solver);
            return lane.Solvers.Count == 0 ? !declined.Any() : lane.Solvers.Except(declined).Any(own.Contains);
        }
    }

    private sealed record Refusal(int SweepId, SolverKey Solver, long Timestamp);
}
