using CstGrid.Analysis.Progress;
using CstGrid.Storage.Connecting;
using CstGrid.Storage.Control;
using CstGrid.Storage.Database;
using CstGrid.Storage.Tasks;
using CstGrid.Storage.Workers;

namespace CstGrid.Dashboard.Reading;

/// <summary>Reads one overview after another, and takes the sweeps' rates from their differences.</summary>
internal sealed class OverviewQuery(DatabaseAddress address, TimeProvider time)
{
    private static readonly TimeSpan LongestGapInRate = TimeSpan.FromMinutes(1);

    private readonly long _start = time.GetTimestamp();
    private Dictionary<int, Gauge> _gauges = [];

    public async Task<Overview> ReadAsync(Session session, string gridId)
    {
        var sweeps = await SweepStatus.ReadAsync(session, sweepId: null, countRuns: false);
        var now = time.GetElapsedTime(_start);
        var optima = await OptimaStatus.ReadAsync(session, sweepId: null);
        var stamps = await SweepStamp.ReadAsync(session);
        var obstacles = await Obstacles.FindAsync(session, sweeps, address);
        var suspects = await WorkerFailures.SuspectsAsync(session, sweepId: null);
        var workers = await WorkerTable.ReadAsync(session, includeGone: false);
        var currentRuns = await CurrentRun.ReadAsync(session);

        _gauges = sweeps
            .Where(sweep => sweep.HasWorkLeft)
            .ToDictionary(sweep => sweep.Id, sweep => Measure(sweep, now));
        return new Overview(time.GetUtcNow(), [.. sweeps.Select(StateOf)], workers, currentRuns);

        SweepState StateOf(SweepStatus sweep)
        {
            var gauge = _gauges.GetValueOrDefault(sweep.Id);

            // Sweeps that take turns are not waiting for each other.
            var waits = obstacles.FindAll(obstacle =>
                obstacle.Sweep == sweep.Name && !(obstacle.Kind == ObstacleKind.Sweep && gauge is { HasMoved: true })
            );
            var isStopped = waits.Exists(obstacle => obstacle.Kind == ObstacleKind.Worker || obstacle.StopsSweep);
            var rate = gauge is null || isStopped ? 0 : gauge.Rate;
            var stamp = stamps.GetValueOrDefault(sweep.Id);

            // A tuning queues its runs a few at a time, so they say nothing of its time left.
            var left = sweep.RaceState is null ? sweep.Pending : 0;
            var progress = new SweepProgress(sweep.Done + sweep.Failed, sweep.Failed, left, sweep.Total, rate)
            {
                PendingAttempts = sweep.PendingAttempts,
            };
            var proofs = optima.GetValueOrDefault(sweep.Id, OptimaStatus.None);
            var version = (gridId, sweep with { RunningTasks = 0 }, proofs, stamp);
            var warnings = SweepWarnings.Of(sweep, proofs, suspects.Where(suspect => suspect.SweepId == sweep.Id));
            return new SweepState(sweep, proofs, progress, version, [.. waits.Select(wait => wait.Message)], warnings)
            {
                GridId = gridId,
            };
        }
    }

    private Gauge Measure(SweepStatus sweep, TimeSpan now)
    {
        var finished = sweep.Done + sweep.Failed;

        // Nothing is read while nobody looks, and a mean over that time would not be today's rate.
        var last = _gauges.GetValueOrDefault(sweep.Id);
        if (last is null || now - last.At > LongestGapInRate)
        {
            last = new Gauge(Meter: null, now, finished, Rate: 0, HasMoved: false);
        }

        // The first look may come just before a long run ends, so measuring starts at the first change.
        var hasMoved = finished != last.Finished;
        var meter = last.Meter ?? (hasMoved ? new RateMeter() : null);
        return new Gauge(meter, now, finished, meter?.Update(now, finished) ?? 0, hasMoved);
    }

    private sealed record Gauge(RateMeter? Meter, TimeSpan At, long Finished, double Rate, bool HasMoved);
}
