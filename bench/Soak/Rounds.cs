using System.Diagnostics;

namespace CstGrid.Bench.Soak;

/// <summary>Each round adds work, and then strikes one worker and one server or coordinator at once.</summary>
internal sealed class Rounds(
    SoakSize size,
    Random random,
    Faults faults,
    Worker[] workers,
    Coordinator coordinator,
    Workload workload,
    DatabaseServer database,
    Journal journal
)
{
    private readonly Deck<(string Name, Func<Sweep, Task> Strike)> _faults = new(random, faults.All);
    private readonly Deck<(string Name, Func<Worker, TimeSpan, Task> Strike)> _workerFaults = new(
        random,
        [
            ("killed", (worker, _) => worker.KillAsync()),
            ("terminated", (worker, _) => worker.TerminateAsync()),
            ("frozen", (worker, length) => worker.FreezeAsync(length)),
            ("cut off", (worker, length) => worker.CutOffAsync(length)),
        ]
    );
    private readonly Stopwatch _clock = new();
    private int _played;
    private int _playedInFlight;

    public int Played => _played;

    public string Tally =>
        $"{_played} rounds in {_clock.Elapsed.TotalSeconds:0} s, {_playedInFlight} with runs in flight";

    public async Task PlayAsync()
    {
        var planned = size.Passes * _faults.Size;
        _clock.Start();
        while (_played < planned || coordinator.PlannedRuns < size.LeastRuns)
        {
            await PlayOneAsync();
            _played++;
            var ahead = size.Length * Math.Min(_played, planned) / planned - _clock.Elapsed;
            await Task.Delay(ahead > TimeSpan.Zero ? ahead : TimeSpan.Zero);
        }

        await Task.WhenAll(workers.Select(worker => worker.Fault));
        _clock.Stop();
        if (_playedInFlight < size.LeastRoundsInFlight)
        {
            throw new SoakFailedException($"too few faults met any work: {Tally}");
        }
    }

    private async Task PlayOneAsync()
    {
        var fault = _faults.Draw();
        var worker = workers[_played / size.RoundsPerWorkerFault % workers.Length];
        var strikesWorker = _played % size.RoundsPerWorkerFault == 0;
        if (strikesWorker)
        {
            await worker.Fault;
        }

        Array.ForEach(workers, each => each.CheckAlive());

        // These need tasks that outlast their slow start. After a failover, no edit may mend the sweep.
        var startsSlowly = fault.Name is Faults.Failover or Faults.Cancellation;
        var sweep = startsSlowly ? workload.NeverEdited(Sweep.BlockCount) : workload.Next();
        await coordinator.SubmitAsync(sweep);
        var left = Math.Max(0, sweep.Runs - await Results.CountAsync(database, sweep));
        _playedInFlight += left > 0 ? 1 : 0;

        var change = sweep.Withdrawn.Length > 0 ? "edited" : "submitted";
        journal.Write($"{sweep.Name} {change}, {left:#,0} runs left: {fault.Name}");
        if (strikesWorker)
        {
            Strike(worker);
        }

        await fault.Strike(sweep);
    }

    // It goes on while the next rounds are played.
    private void Strike(Worker worker)
    {
        var fault = _workerFaults.Draw();
        var length = TimeSpan.FromSeconds(size.LeaseSeconds * (0.7 + random.NextDouble()));
        journal.Write($"{worker.Name} is {fault.Name}");
        worker.Fault = fault.Strike(worker, length);
    }
}
