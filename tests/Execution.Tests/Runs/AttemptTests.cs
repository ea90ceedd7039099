using CstGrid.Planning.Plans;
using CstGrid.Storage.Control;
using CstGrid.Storage.Tasks;
using CstGrid.Support;

namespace CstGrid.Execution.Tests.Runs;

/// <summary>Attempts to prove optima, as work for the grid.</summary>
public abstract class AttemptTests(string database) : GridTest(database)
{
    // No short attempt closes it.
    private const string Open = "{generate: random, vertices: 150, edges: 450}";

    [Fact]
    public async Task A_plain_sweep_proves_the_optimum_and_counts_no_attempt_as_a_run()
    {
        await SubmitAsync(SmallGrid);
        var before = await StatusAsync();
        await FinishAsync();
        var after = await StatusAsync();

        Assert.Equal((5, 5, 1), (before.Total, before.Pending, before.PendingAttempts));
        Assert.Equal((5, 5, "done"), (after.Total, after.Done, after.State));
        Assert.Equal(
            [$"5 tabu {SmallGridOptimum} proven"],
            await Lab.RowsAsync("SELECT count(*), solver, optimum, optimum_source FROM run_results GROUP BY 2, 3, 4")
        );
    }

    [Fact]
    public async Task A_regret_optimum_is_proven_too()
    {
        await SubmitAsync("{generate: interval-euclidean, vertices: 12}", top: "problem: regret");
        await FinishAsync();

        Assert.Equal(["proven"], await Lab.RowsAsync("SELECT DISTINCT optimum_source FROM run_results"));
    }

    [Theory]
    [InlineData(SmallGrid, "prove: none", 0)]
    [InlineData("{generate: hard, vertices: 20}", "", 0)]
    [InlineData("{generate: grid, rows: 6, columns: 6, copies: 4}", "", 1)]
    [InlineData("{generate: random, vertices: 10, edges: 20, copies: 4}", "", 4)]
    public async Task Each_graph_without_a_known_optimum_gets_one_attempt(string instance, string top, int attempts)
    {
        await SubmitAsync(instance, top);
        var again = await SubmitAsync(instance, top);

        Assert.Equal(attempts, (await StatusAsync()).PendingAttempts);
        Assert.Equal(0, again.Attempts.NewCount);
    }

    [Fact]
    public async Task An_open_graph_keeps_the_attempts_tree_and_bound_and_is_tried_again_only_harder()
    {
        await SubmitAsync(Open, "prove: 200ms", solver: "random");
        await FinishAsync();

        Assert.Equal(
            ["1"],
            await Lab.RowsAsync(
                """
                SELECT count(*) FROM instances i JOIN attempts a ON a.instance_id = i.id
                WHERE i.optimum IS NULL AND i.best_known = a.objective AND i.lower_bound >= a.lower_bound
                  AND i.best_known < (SELECT min(objective) FROM runs)
                  AND i.best_known = (SELECT min(objective) FROM best_trees)
                """
            )
        );
        Assert.Equal(0, (await SubmitAsync(Open, "prove: 200ms", name: "same")).Attempts.NewCount);
        Assert.Equal(0, (await SubmitAsync(Open, "prove: 100ms", name: "less")).Attempts.NewCount);
        Assert.Equal(1, (await SubmitAsync(Open, "prove: 300ms", name: "more")).Attempts.NewCount);
    }

    [Fact]
    public async Task An_attempt_is_skipped_when_another_sweep_has_made_it_meanwhile()
    {
        await SubmitAsync(SmallGrid);
        await SubmitAsync(SmallGrid, "prove: 1h\nstop-at-optimum: true", name: "second");
        await FinishAsync();

        Assert.Equal(1, await Lab.NumberAsync("SELECT count(*) FROM attempts"));
        Assert.Equal(
            [$"{SmallGridOptimum}"],
            await Lab.RowsAsync("SELECT DISTINCT stop_at FROM run_results WHERE sweep = 'second'")
        );
    }

    [Fact]
    public async Task Runs_wait_for_their_own_instances_attempt_and_no_other()
    {
        await SubmitAsync($"{SmallGrid}, {{generate: hard, vertices: 20}}", "stop-at-optimum: true");
        var attempt = await Lab.ClaimAsync();
        await FinishAsync();

        Assert.Equal(["hard-20#1 5"], await Lab.RowsAsync("SELECT instance, count(*) FROM run_results GROUP BY 1"));
        Assert.Equal(5, (await StatusAsync()).Pending);

        await attempt.ReleaseAsync(new TaskProgress(0, []), default);
        await FinishAsync();

        Assert.Equal(
            ["10 5", $"{SmallGridOptimum} 5"],
            await Lab.RowsAsync(
                """
                SELECT stop_at, count(*) FROM run_results
                WHERE iterations = iterations_to_optimum GROUP BY 1 ORDER BY 1
                """
            )
        );
    }

    [Fact]
    public async Task Held_runs_survive_a_cancel_and_go_on_when_the_file_drops_the_attempt()
    {
        await SubmitAsync(SmallGrid, "stop-at-optimum: true");
        await Lab.ClaimAsync();
        await FinishAsync();
        await (await ControlAsync()).CancelAsync();
        var cancelled = await StatusAsync();

        await SubmitAsync(SmallGrid, "stop-at-optimum: true\nprove: none");
        await FinishAsync();

        Assert.Equal((5, 1, false), (cancelled.Cancelled, cancelled.CancelledAttempts, cancelled.HasWorkLeft));
        Assert.Equal("done", (await StatusAsync()).State);
        Assert.Equal(0, await Lab.NumberAsync("SELECT count(*) FROM attempts"));
    }

    [Fact]
    public async Task An_attempt_that_keeps_killing_its_worker_fails_alone_and_counts_as_untried()
    {
        await SubmitAsync(SmallGrid, "stop-at-optimum: true");
        await Lab.RowsAsync("UPDATE tasks SET crashes = 3 WHERE id = 1");
        await FinishAsync();

        var status = await StatusAsync();
        var optima = await OptimaAsync();
        Assert.Equal((5, 0), (status.Done, status.Failed));
        Assert.Equal((0, 0, 1), (optima.Proven, optima.Tried, optima.Failed));
        Assert.Contains("its worker died", optima.FailureCause);

        await SubmitAsync(SmallGrid, "stop-at-optimum: true");
        await FinishAsync();
        Assert.Equal(new OptimaStatus(1, 1, 1, 0, null, 0), await OptimaAsync());
        Assert.Equal(5, await Lab.NumberAsync("SELECT count(*) FROM runs WHERE iterations = 2000"));
    }

    [Fact]
    public async Task Extra_attempts_outlast_a_submission_but_not_a_cancel()
    {
        await SubmitAsync($"{SmallGrid}, {Open}", "prove: none");
        var control = await ControlAsync();
        var effort = new ProofEffort(60, IsTimed: true);

        Assert.Equal(2, await control.ProveAsync(effort));
        await control.ProveAsync(effort);
        await SubmitAsync($"{SmallGrid}, {Open}", "prove: none");
        Assert.Equal(2, (await StatusAsync()).PendingAttempts);

        await control.CancelAsync();
        await control.ResumeAsync();
        var status = await StatusAsync();
        Assert.Equal((10, 0), (status.Pending, status.PendingAttempts));
    }

    [Fact]
    public async Task An_extra_attempt_does_not_end_the_wait_for_the_files_own()
    {
        await SubmitAsync(SmallGrid, "stop-at-optimum: true");
        var control = await ControlAsync();
        await control.CancelAsync();
        await control.ProveAsync(new ProofEffort(60, IsTimed: true));
        await Lab.RowsAsync("UPDATE tasks SET crashes = 3 WHERE state = 'queued'");
        await FinishAsync();
        await control.ResumeAsync();
        await FinishAsync();

        Assert.Equal([$"{SmallGridOptimum} 5"], await Lab.RowsAsync("SELECT stop_at, count(*) FROM runs GROUP BY 1"));
    }

    [Fact]
    public async Task A_retried_run_does_not_wait_for_a_cancelled_attempt()
    {
        await SubmitAsync(SmallGrid, "stop-at-optimum: true\nprove: none");
        await FinishAsync();
        await Lab.RowsAsync("UPDATE runs SET status = 'failed', objective = NULL WHERE seed = 1");
        await SubmitAsync(SmallGrid, "stop-at-optimum: true");
        var control = await ControlAsync();
        await control.CancelAsync();
        await control.RetryAsync();
        await FinishAsync();

        Assert.Equal(5, (await StatusAsync()).Done);
    }

    private async Task<OptimaStatus> OptimaAsync()
    {
        var grid = await Lab.DatabaseAsync();
        return (await grid.ReadAsync(session => OptimaStatus.ReadAsync(session, 1), default))[1];
    }
}

public sealed class SqliteAttemptTests() : AttemptTests(null);

[Collection(nameof(SharedServers))]
[Trait("Category", "Servers")]
public sealed class PostgresAttemptTests(SharedServices services) : AttemptTests(services.NewDatabase());
