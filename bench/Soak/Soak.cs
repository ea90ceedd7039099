using System.Diagnostics;
using CstGrid.Support;

namespace CstGrid.Bench.Soak;

/// <summary>Sets up a grid, plays rounds of faults on it, lets it finish, and judges what it stored.</summary>
internal sealed class Soak(SoakSize size, int seed, Journal journal) : IDisposable
{
    private static readonly TimeSpan LongestStall = TimeSpan.FromMinutes(3);

    private readonly LocalServices _services = new();
    private readonly Workspace _files = new();
    private DatabaseServer _database;
    private Coordinator _coordinator;
    private Worker[] _workers = [];

    public async Task RunAsync()
    {
        // Idle threads would otherwise spin.
        _files.Variables["DOTNET_ThreadPool_UnfairSemaphoreSpinLimit"] = "0";
        _database = await DatabaseServer.StartAsync(_services);
        var judging = RunUndisturbedAsync(_services.NewDatabase());
        var broker = new BrokerServer(_services);
        var judge = await judging;
        await StartWorkersAsync(broker);

        var random = new Random(seed);
        var workload = new Workload(size, new Random(random.Next()));
        _files.Variables["CSTGRID_DB"] = _database.CoordinatorUrl;
        _files.Variables["CSTGRID_BROKER"] = broker.UrlAt(Network.CoordinatorAddress);
        _coordinator = new Coordinator(_files, workload, journal);
        var faults = new Faults(size, new Random(random.Next()), _database, broker, _coordinator, workload);
        var rounds = new Rounds(size, random, faults, _workers, _coordinator, workload, _database, journal);
        var playing = rounds.PlayAsync();
        await Task.WhenAll(playing, Throttle.HoldAsync(_workers, until: playing));

        var runs = await DrainAsync();
        judge.Check(_coordinator.Accepted, runs, mayHaveLostWorkers: true);
        var failed = runs.FindAll(run => run.Error is not null);
        if (failed.Count > rounds.Played)
        {
            throw new SoakFailedException(
                $"{failed.Count:#,0} runs lost three workers, which is more than one a round"
            );
        }

        if (failed.Count > 0)
        {
            foreach (var sweep in failed.Select(run => run.Sweep).Distinct())
            {
                await _coordinator.SucceedAsync("retry", sweep);
            }

            runs = await DrainAsync();
            judge.Check(_coordinator.Accepted, runs, mayHaveLostWorkers: false);
        }

        journal.Write(
            $"PASSED: seed {seed}, {rounds.Tally}; {runs.Count:#,0} runs in {_coordinator.Accepted.Count} sweeps, "
                + $"of which {failed.Count} lost three workers and were retried"
        );
    }

    public void SaveLogs()
    {
        Array.ForEach(_workers, worker => worker.SaveLog());
        if (_database is not null)
        {
            journal.Append("postgres", File.ReadAllText(_database.Log));
        }
    }

    // The servers end with the namespace, which is quicker than stopping them.
    public void Dispose() => _files.Dispose();

    private async Task<Judge> RunUndisturbedAsync(string url)
    {
        var sweep = Sweep.Undisturbed(size);
        await _files.SucceedAsync("run", _files.Write("undisturbed.yaml", sweep.ToYaml()), "--db", url);
        await using var source = LocalServices.Connect(url);
        var runs = await Results.ReadAsync(source);
        if (runs.Count != sweep.Runs || runs.Exists(run => run.Values.Objective is null))
        {
            throw new SoakFailedException($"the undisturbed sweep did not find {sweep.Runs} trees");
        }

        journal.Write($"The undisturbed sweep has {runs.Count:#,0} runs");
        return new Judge(runs.ToDictionary(run => run.Key, run => run.Values));
    }

    private async Task StartWorkersAsync(BrokerServer broker)
    {
        _workers = [.. Enumerable.Range(0, size.Workers).Select(slot => new Worker(slot, StartAt, journal))];
        var clock = Stopwatch.StartNew();
        while (!_workers.All(worker => worker.HasStarted) && clock.Elapsed < LongestStall)
        {
            await Task.Delay(100);
        }

        RunningProgram StartAt(string address) =>
            _files.Start(
                "cstgrid-worker",
                $"--db={_database.UrlAt(address)}",
                $"--broker={broker.UrlAt(address)}",
                $"--lease={size.LeaseSeconds}s"
            );
    }

    /// <summary>What is stored at the moment when the grid says that nothing is pending.</summary>
    private async Task<List<StoredRun>> DrainAsync()
    {
        journal.Write("Waiting for the grid to finish");
        var watch = _coordinator.Start("status", "--watch");
        var sinceCount = Stopwatch.StartNew();
        long stored = -1;
        while (!watch.HasExited)
        {
            Array.ForEach(_workers, worker => worker.CheckAlive());
            if (sinceCount.Elapsed > LongestStall / 2)
            {
                var before = stored;
                stored = await Results.CountAsync(_database);
                if (stored == before)
                {
                    throw new SoakFailedException($"the grid has stalled at {stored:#,0} runs: {watch.Errors}");
                }

                sinceCount.Restart();
            }

            await Task.Delay(100);
        }

        await _coordinator.FinishAsync("status --watch", watch);
        await using var source = _database.Connect();
        var runs = await Results.ReadAsync(source);
        Array.ForEach(_workers, worker => worker.CheckAlive());
        return runs;
    }
}
