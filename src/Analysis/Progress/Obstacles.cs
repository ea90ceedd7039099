using CstGrid.Analysis.Tables;
using CstGrid.Storage.Codecs;
using CstGrid.Storage.Connecting;
using CstGrid.Storage.Control;
using CstGrid.Storage.Database;
using CstGrid.Storage.Tasks;
using CstGrid.Storage.Workers;

namespace CstGrid.Analysis.Progress;

/// <summary>Works out what sweeps wait for.</summary>
public static class Obstacles
{
    private const int MostSweepsNamed = 3;

    public static async Task<List<Obstacle>> FindAsync(
        Session session,
        IEnumerable<SweepStatus> sweeps,
        DatabaseAddress address
    )
    {
        List<Obstacle> obstacles = [];
        var unfinished = sweeps.Where(sweep => sweep.HasWorkLeft).ToArray();
        if (unfinished.Length == 0)
        {
            return obstacles;
        }

        var liveWorkers = await WorkerRegistry.ListAliveAsync(session);
        var lanes = await Lane.ReadAsync(session, sweepId: null, askingWorker: 0);
        var interrupted = await InterruptedRun.ReadAsync(session, sweepId: null);
        foreach (var sweep in unfinished)
        {
            obstacles.AddRange(interrupted.Where(run => run.SweepId == sweep.Id).Select(run => Of(sweep, run)));
            var workers = liveWorkers.FindAll(worker => worker.Serves(sweep.Id));
            if (workers.Count == 0)
            {
                obstacles.Add(NoWorker(sweep, address));
                continue;
            }

            var ownLanes = lanes.FindAll(lane => lane.SweepId == sweep.Id);
            obstacles.AddRange(LackedSolvers(sweep, ownLanes, workers));
            obstacles.AddRange(OtherSweeps(sweep, ownLanes, workers));
        }

        return obstacles;
    }

    /// <summary>A command that has its own workers does not wait for others to start.</summary>
    /// <exception cref="InvalidOperationException">All the runs that are left need a solver that it lacks.</exception>
    public static List<Obstacle> ForEmbeddedWorkers(List<Obstacle> obstacles)
    {
        var lacked = obstacles.FindAll(obstacle => obstacle is { Kind: ObstacleKind.Solver, StopsSweep: true });
        if (lacked.Count > 0)
        {
            var names = string.Join(", ", lacked.Select(obstacle => obstacle.Subject));
            throw new InvalidOperationException(
                $"the runs left in {lacked[0].Sweep} need {names}, which this command does not have; "
                    + "name its folder with --solvers or, if its files have changed, run the sweep file again"
            );
        }

        return obstacles.FindAll(obstacle => obstacle.Kind == ObstacleKind.Sweep);
    }

    private static Obstacle Of(SweepStatus sweep, InterruptedRun run)
    {
        var subject = $"{run.Instance}, {run.Solver}, seed {run.Seed}";
        var message =
            $"a run has been interrupted {run.Times:#,0} times ({subject}); "
            + "it starts afresh each time, so give workers more time than it takes";
        return new Obstacle(sweep.Name, ObstacleKind.InterruptedRun, subject, message);
    }

    private static Obstacle NoWorker(SweepStatus sweep, DatabaseAddress address)
    {
        var remedy =
            address is SqliteAddress
                ? "`cstgrid resume` runs them on this machine"
                : "start cstgrid-worker with the same database and broker";
        return new Obstacle(
            sweep.Name,
            ObstacleKind.Worker,
            "",
            $"no worker is alive, so the runs are waiting; {remedy}"
        );
    }

    private static IEnumerable<Obstacle> LackedSolvers(SweepStatus sweep, List<Lane> lanes, List<WorkerStatus> workers)
    {
        var available = workers.SelectMany(worker => worker.Solvers).ToHashSet();
        var queued = lanes.FindAll(lane => lane.HasQueuedTasks);
        var isRunning = lanes.Exists(lane => lane.OtherWorkers > 0);
        var stopsSweep = !isRunning && !queued.Exists(lane => lane.Suits(available.Contains));
        foreach (var lacked in queued.SelectMany(lane => lane.Solvers).Except(available))
        {
            var message =
                $"runs are waiting because no live worker has the solver {lacked.Name}{OtherRevisions(lacked, available)}";
            yield return new Obstacle(sweep.Name, ObstacleKind.Solver, lacked.Name, message)
            {
                StopsSweep = stopsSweep,
            };
        }
    }

    private static string OtherRevisions(SolverKey lacked, HashSet<SolverKey> available)
    {
        var namesakes = available.Where(key => key.Problem == lacked.Problem && key.Solver == lacked.Solver).ToArray();
        return namesakes.Length == 0 ? "" : $", only {string.Join(", ", namesakes.Select(key => key.Name))}";
    }

    private static IEnumerable<Obstacle> OtherSweeps(SweepStatus sweep, List<Lane> lanes, List<WorkerStatus> workers)
    {
        var queued = lanes.FindAll(lane => lane.HasQueuedTasks);
        var able = workers.FindAll(worker => queued.Exists(lane => lane.Suits(worker.Solvers.Contains)));
        var rivals = able.Select(worker => worker.Sweep).OfType<string>().Distinct().Order().ToArray();

        // A free worker is about to start on it, unless it is leaving failed runs to a busy one.
        var isAboutToStart = able.Exists(worker => worker.Sweep is null) && queued.Exists(lane => !lane.IsRetry);
        if (sweep.RunningTasks > 0 || rivals.Contains(sweep.Name) || rivals.Length == 0 || isAboutToStart)
        {
            yield break;
        }

        var names = Readable.List(rivals.Select(name => $"'{name}'"), MostSweepsNamed);
        var message = $"waiting for the workers, which are busy with another sweep: {names}";
        yield return new Obstacle(sweep.Name, ObstacleKind.Sweep, names, message);
    }
}
