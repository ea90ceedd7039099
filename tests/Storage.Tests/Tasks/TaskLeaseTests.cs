using CstGrid.Core.Solving;
using CstGrid.Storage.Codecs;
using CstGrid.Storage.Tasks;
using CstGrid.Support;

namespace CstGrid.Storage.Tests.Tasks;

public abstract class TaskLeaseTests(string database) : StorageTest(database)
{
    [Fact]
    public async Task A_replaced_worker_cannot_store_and_a_merely_late_one_can()
    {
        await Lab.SubmitAsync(Lab.Sweep(seeds: 10, solver: "tabu"));
        var grid = await Lab.DatabaseAsync();
        var late = await Lab.ClaimAsync(leaseSeconds: -1);
        Assert.Null(await Lab.ClaimAsync());

        Assert.Equal(1, await TaskLease.ReclaimExpiredAsync(grid, default));
        Assert.True(await late.RenewAsync(await Lab.SolveAsync(late, count: 3), default));
        Assert.Equal(1, await TaskLease.ReclaimExpiredAsync(grid, default));
        var successor = await Lab.ClaimAsync();

        Assert.False(await late.ReleaseAsync(await Lab.SolveAsync(late), default));
        Assert.Equal(
            (1, 7, 3),
            (successor.Crashes, successor.Runs.Length, await Lab.NumberAsync("SELECT count(*) FROM runs"))
        );
        Assert.Equal(0, await TaskLease.ReclaimExpiredAsync(grid, default));
    }

    [Fact]
    public async Task After_a_crash_shared_and_returned_runs_stay_suspect_and_count_only_their_own_crashes()
    {
        await Lab.SubmitAsync(Lab.Sweep(seeds: 10, solver: "tabu"));
        var grid = await Lab.DatabaseAsync();
        var crashed = await Lab.ClaimAsync(leaseSeconds: -1);
        await TaskLease.ReclaimExpiredAsync(grid, default);

        var successor = await Lab.ClaimAsync();
        await successor.ShareAsync(from: 4, to: 10, pieces: 1, default);
        await successor.ReleaseAsync(await Lab.SolveAsync(successor, count: 2), default);
        var returned = await Lab.ClaimAsync();
        var shared = await Lab.ClaimAsync(leaseSeconds: -1);
        await TaskLease.ReclaimExpiredAsync(grid, default);
        var crashedAgain = await Lab.ClaimAsync();
        var first = await Lab.SolveAsync(crashedAgain, count: 1);
        await crashedAgain.ReleaseAsync(first with { HasFoundCulprit = true }, default);
        var cleared = await Lab.ClaimAsync();

        TaskLease[] leases = [crashed, successor, returned, shared, crashedAgain, cleared];
        Assert.Equal([1, 1, 3, 5, 5, 6], leases.Select(lease => lease.Runs[0].Seed));
        Assert.Equal([false, true, true, true, true, false], leases.Select(lease => lease.IsSuspect));
        Assert.Equal([0, 1, 0, 0, 1, 0], leases.Select(lease => lease.Crashes));
    }

    [Fact]
    public async Task Writes_repeated_after_a_lost_answer_change_nothing()
    {
        await Lab.SubmitAsync(Lab.Sweep(seeds: 10, solver: "tabu"));
        var lease = await Lab.ClaimAsync();
        var progress = await Lab.SolveAsync(lease, count: 4);

        for (var attempt = 0; attempt < 2; attempt++)
        {
            await lease.RenewAsync(progress, default);
            await lease.ShareAsync(from: 4, to: 10, pieces: 3, default);
        }

        await lease.ReleaseAsync(progress, default);
        Assert.Equal(["3 6"], await Lab.RowsAsync("SELECT count(*), sum(end_run - next_run) FROM tasks"));
        await Lab.FinishAllTasksAsync();
        await Lab.ExpectUndisturbedResultsAsync();
    }

    [Fact]
    public async Task A_large_batch_stores_the_same_cells_as_a_small_one()
    {
        var grid = await Lab.DatabaseAsync();
        var runs = Enumerable.Range(0, 99).Select(VariedRun).ToArray();
        var further = Enumerable.Range(99, 500).Select(VariedRun);

        await grid.WriteAsync(session => ResultWriter.InsertAsync(session, sweepId: 1, workerId: 5, runs), default);
        await grid.WriteAsync(
            session => ResultWriter.InsertAsync(session, sweepId: 2, workerId: 5, [.. further, .. runs]),
            default
        );

        var cells = ResultWriter.RunColumns.Replace("sweep_id,", "");
        var both = $"SELECT {cells} FROM runs WHERE sweep_id = 1 INTERSECT SELECT {cells} FROM runs WHERE sweep_id = 2";
        Assert.Equal(99, await Lab.NumberAsync($"SELECT count(*) FROM ({both}) alike"));
        Assert.Equal(599, await Lab.NumberAsync("SELECT count(*) FROM runs WHERE sweep_id = 2"));

        static FinishedRun VariedRun(int index)
        {
            var key = new RunKey(SweepInstanceId: 3, ParameterSetId: 4, Seed: long.MaxValue - index);
            var goal = new InstanceGoal(1, "", "", LowerBound: 2, StopAt: index % 2 == 0 ? null : 7, MustWait: false);
            var best = new Improvement(Iteration: index, Seconds: index / 7.0, Objective: 1L << 40);
            var result = new RunResult(
                [],
                best.Objective,
                LowerBound: 1,
                Iterations: 1000 + index,
                index / 3.0,
                [best]
            );
            return index % 3 == 0
                ? FinishedRun.Failed(key, goal, $"Δ\t\\{index}\n")
                : FinishedRun.Done(key, goal, result, keepTree: false);
        }
    }

    [Fact]
    public async Task A_large_batch_adds_only_the_runs_that_are_not_stored()
    {
        await Lab.SubmitAsync(Lab.Sweep(seeds: 10, solver: "tabu"));
        var grid = await Lab.DatabaseAsync();
        var lease = await Lab.ClaimAsync();
        var goal = (await TaskInputs.ReadAsync(grid, lease, default)).Goals.Values.Single();

        await StoreAsync(seeds: 150, cause: "");
        await StoreAsync(seeds: 200, cause: "später");

        Assert.Equal(
            ["0 150 149", "6 50 199"],
            await Lab.RowsAsync("SELECT length(error), count(*), max(seed) FROM runs GROUP BY 1 ORDER BY 1")
        );

        Task StoreAsync(int seeds, string cause)
        {
            var runs = Enumerable
                .Range(0, seeds)
                .Select(seed => FinishedRun.Failed(lease.Runs[0] with { Seed = seed }, goal, cause))
                .ToArray();
            return grid.WriteAsync(
                session => ResultWriter.InsertAsync(session, lease.Lane.SweepId, workerId: 1, runs),
                default
            );
        }
    }

    [Fact]
    public async Task A_task_does_not_move_past_a_checkpoint_that_the_database_has_lost()
    {
        await Lab.SubmitAsync(Lab.Sweep(seeds: 10, solver: "tabu"));
        var lease = await Lab.ClaimAsync();
        var all = await Lab.SolveAsync(lease);
        Assert.True(await lease.RenewAsync(new TaskProgress(4, [.. all.Unstored.Take(4)]), default));
        await Lab.RowsAsync("DELETE FROM runs; UPDATE tasks SET next_run = 0");

        Assert.False(await lease.ReleaseAsync(new TaskProgress(10, [.. all.Unstored.Skip(4)]), default));

        Assert.Equal(["queued 0 10"], await Lab.RowsAsync("SELECT state, next_run, end_run FROM tasks"));
        await Lab.FinishAllTasksAsync();
        await Lab.ExpectUndisturbedResultsAsync();
    }

    [Fact]
    public async Task A_claim_that_the_database_has_lost_is_not_mistaken_for_the_next()
    {
        await Lab.SubmitAsync(Lab.Sweep(seeds: 10, solver: "tabu"));
        var lost = await Lab.ClaimAsync();
        await Lab.RowsAsync("UPDATE tasks SET state = 'queued', claim = 0");
        var next = await Lab.ClaimAsync();

        Assert.False(await lost.ReleaseAsync(await Lab.SolveAsync(lost), default));
        Assert.True(await next.ReleaseAsync(await Lab.SolveAsync(next), default));
    }

    [Fact]
    public async Task A_worker_whose_id_now_names_another_claims_nothing()
    {
        await Lab.SubmitAsync(Lab.Sweep(seeds: 10, solver: "tabu"));
        var grid = await Lab.DatabaseAsync();
        var worker = await Lab.RegisterWorkerAsync();

        Assert.Null(await grid.ClaimAsync(worker with { Name = "forgotten:1" }, sweepId: null));
        Assert.NotNull(await grid.ClaimAsync(worker, sweepId: null));
    }

    [Fact]
    public async Task A_failure_reported_twice_is_retried_once()
    {
        await Lab.SubmitAsync(Lab.Sweep(seeds: 10, solver: "tabu"));
        var lease = await Lab.ClaimAsync();
        var inputs = await TaskInputs.ReadAsync(await Lab.DatabaseAsync(), lease, default);
        var fault = FinishedRun.Faulted(lease.Runs[0], inputs.Goals.Values.Single(), "bad luck", isLastTry: false);

        await lease.RenewAsync(new TaskProgress(1, [fault]), default);
        await lease.ReleaseAsync(new TaskProgress(1, [fault]), default);

        Assert.Equal(["2 10"], await Lab.RowsAsync("SELECT count(*), sum(end_run - next_run) FROM tasks"));
    }

    [Fact]
    public async Task The_best_tree_is_the_lowest_seeds_whatever_order_results_come_in()
    {
        await Lab.SubmitAsync(Lab.Sweep(seeds: 10, solver: "tabu"));
        var first = await Lab.ClaimAsync();
        await first.ShareAsync(from: 0, to: 10, pieces: 10, default);
        Stack<TaskLease> leases = [];
        while (await Lab.ClaimAsync() is { } piece)
        {
            leases.Push(piece);
        }

        Assert.Equal(10, leases.Count);
        foreach (var lease in leases)
        {
            await lease.ReleaseAsync(await Lab.SolveAsync(lease), default);
        }

        Assert.Equal(
            await Lab.RowsAsync("SELECT objective, seed FROM runs ORDER BY 1, 2 LIMIT 1"),
            await Lab.RowsAsync("SELECT objective, seed FROM best_trees")
        );
        Assert.Equal(
            await Lab.NumberAsync("SELECT min(objective) FROM runs"),
            await Lab.NumberAsync("SELECT best_known FROM instances")
        );
    }
}

public sealed class SqliteTaskLeaseTests() : TaskLeaseTests(null);

[Collection(nameof(SharedPostgres))]
[Trait("Category", "Servers")]
public sealed class PostgresTaskLeaseTests(SharedServices services) : TaskLeaseTests(services.NewDatabase());
