using CstGrid.Storage.Codecs;
using CstGrid.Storage.Database;
using CstGrid.Storage.Tasks;
using CstGrid.Storage.Workers;

namespace CstGrid.Execution.Scheduling;

/// <summary>Leaves a failed run to the live workers that are likeliest to finish it. There is always one.</summary>
internal sealed class RetryRouting(
    IReadOnlyList<WorkerStatus> liveWorkers,
    ILookup<(int Sweep, int Worker), SolverKey> failingSolvers
)
{
    public static async Task<RetryRouting> ReadAsync(Session session) =>
        new(await WorkerRegistry.ListAliveAsync(session), await WorkerFailures.FailingAsync(session));

    public bool IsFor(Lane lane, int workerId)
    {
        var able = liveWorkers.Where(worker => worker.Serves(lane.SweepId) && lane.Suits(worker.Solvers.Contains));
        var failedHosts = liveWorkers
            .Where(worker => lane.FailedOn.Contains(worker.Id))
            .Select(worker => worker.Host)
            .ToArray();
        var doubts = able.ToDictionary(worker => worker.Id, Doubt);

        // A worker that its own heartbeat does not show yet leaves retries to the others.
        return doubts.TryGetValue(workerId, out var own) && own == doubts.Values.Min();

        (bool FailedIt, bool IsFailing, bool IsNeighbour) Doubt(WorkerStatus worker)
        {
            var failing = failingSolvers[(lane.SweepId, worker.Id)];
            var isFailing = failing.Any() && lane.Suits(failing.Contains);
            return (lane.FailedOn.Contains(worker.Id), isFailing, failedHosts.Contains(worker.Host));
        }
    }
}
