using System.Text.Json;
using CstGrid.FaultyHost;
using CstGrid.Support;

namespace CstGrid.EndToEnd.Tests.Faults;

/// <summary>No sweep, task or worker holds up the rest, and whoever waits is told what for.</summary>
[Trait("Category", "Servers")]
[Trait("Category", "Slow")]
public sealed class SharingTests(SharedServices services) : IClassFixture<SharedServices>, IAsyncLifetime, IDisposable
{
    private readonly GridLab _lab = new(services);

    public Task InitializeAsync() => _lab.KeepWorkersAliveAsync();

    public Task DisposeAsync() => Task.CompletedTask;

    public void Dispose() => _lab.Dispose();

    [Fact]
    public async Task A_small_sweep_says_what_it_waits_for_and_starts_when_the_current_run_ends()
    {
        await StartHugeSweepAsync();

        // One run, since after a slow one it would be the huge sweep's turn again.
        var run = _lab.Start("run", _lab.Sweep(seeds: 1, solver: "tabu"));
        await _lab.UntilLoggedAsync(run, "s: waiting for the workers, which are busy with another sweep: 'huge'");
        Assert.Equal("sweep", Assert.Single(await WaitingForAsync("s")).GetProperty("kind").GetString());

        _lab.Release(1);

        (await run.FinishAsync()).Expect(0);
        await _lab.ExpectUndisturbedResultsAsync();
        Assert.Equal(1, await _lab.NumberAsync("SELECT count(*) FROM run_results WHERE sweep = 'huge'"));
    }

    [Fact]
    public async Task A_changed_priority_takes_effect_with_the_next_run_and_adds_no_message()
    {
        await StartHugeSweepAsync("--priority", "high");
        await _lab.SubmitAsync(_lab.Sweep(seeds: 3000, solver: "tabu"));
        _lab.Release(1);
        await _lab.UntilStartedAsync(2);
        Assert.Equal(0, await _lab.NumberAsync("SELECT count(*) FROM run_results WHERE sweep = 's'"));

        await _lab.SucceedAsync("submit", "huge.yaml", "--priority", "low");
        var messages = await _lab.OnQueueAsync((channel, queue) => channel.MessageCountAsync(queue));
        Assert.InRange(messages, 1, await _lab.NumberAsync("SELECT count(*) FROM tasks"));
        await _lab.UntilNextCheckpointsAsync();
        _lab.Release(2);

        await _lab.ExpectUndisturbedResultsAsync();
        Assert.Equal(2, await _lab.NumberAsync("SELECT count(*) FROM run_results WHERE sweep = 'huge'"));
    }

    [Fact]
    public async Task A_worker_passes_over_urgent_tasks_that_it_cannot_run_and_exits_when_only_they_are_left()
    {
        await _lab.SucceedAsync("submit", _lab.Sweep(seeds: 200, name: "urgent"), "--priority", "high");
        await _lab.SubmitAsync(_lab.Sweep(seeds: 30, solver: "tabu"));
        var staying = _lab.StartPlainWorker();
        var leaving = _lab.StartPlainWorker("--exit-when-idle", "1s");

        await _lab.ExpectUndisturbedResultsAsync();
        Assert.Contains("\"event\":\"idle\"", (await leaving.FinishAsync()).Expect(0).Errors);
        await _lab.UntilLoggedAsync(staying, "listening");

        Assert.Equal(0, await _lab.NumberAsync("SELECT count(worker_id) FROM tasks"));
        var reason = Assert.Single(await WaitingForAsync("urgent"));
        Assert.Contains("no live worker has the solver scripted", reason.GetProperty("message").GetString());

        // A command's own workers count, whichever others are alive.
        _lab.Files.Variables["CSTGRID_BROKER"] = "";
        Assert.Contains("need scripted", (await _lab.Files.RunAsync("resume", "urgent")).Expect(1).Errors);
        await _lab.SucceedAsync("resume", "urgent");
    }

    [Fact]
    public async Task A_broken_worker_fails_no_run_and_is_named()
    {
        _lab.Hold(1);
        await _lab.SubmitAsync(_lab.Sweep(seeds: 200));
        await _lab.UntilStartedAsync(1, _lab.StartWorker());
        _lab.Files.Variables[ScriptedSolver.BrokenVariable] = "libhighs is missing";
        var broken = _lab.StartWorker();
        await _lab.UntilAsync(() => _lab.Starts(broken).Count >= 190);

        _lab.Release(1);

        await _lab.ExpectUndisturbedResultsAsync();
        var failed = _lab.Starts(broken).Count;
        Assert.Contains(
            $":{broken.Id} failed {failed} runs of scripted that others finished: DllNotFoundException: libhighs",
            (await _lab.SucceedAsync("status", "s")).Output
        );
    }

    [Fact]
    public async Task Status_names_a_run_that_is_interrupted_again_and_again()
    {
        _lab.Hold(5);
        await _lab.SubmitAsync(_lab.Sweep(seeds: 9));
        for (var time = 0; time < 2; time++)
        {
            var worker = _lab.StartWorker();
            await _lab.UntilStartedAsync(5, worker);
            worker.Signal("TERM");
            (await worker.FinishAsync()).Expect(0);
        }

        var status = (await _lab.SucceedAsync("status")).Output;

        Assert.Contains("s: a run has been interrupted 2 times (hard-40#1, scripted, seed 5)", status);
        Assert.Contains("s: no worker is alive", status);
    }

    /// <summary>Leaves one worker in the first of 200 runs, each of which lasts until it is released.</summary>
    private async Task StartHugeSweepAsync(params string[] options)
    {
        Enumerable.Range(1, 200).ToList().ForEach(_lab.Hold);
        _lab.StartWorker();
        await _lab.SucceedAsync(["submit", _lab.Sweep(seeds: 200, name: "huge"), .. options]);
        await _lab.UntilStartedAsync(1);
    }

    private async Task<JsonElement[]> WaitingForAsync(string sweep)
    {
        var status = await _lab.SucceedAsync("status", sweep, "--json");
        return [.. status.Json.GetProperty("waiting_for").EnumerateArray()];
    }
}
