using CstGrid.Storage.Tasks;
using CstGrid.Support;

namespace CstGrid.Storage.Tests.Tasks;

public abstract class TaskLeaseTests(string database) : StorageTest(database)
{
    [Fact]
    public async Task A_replaced_worker_cannot_store_and_a_merely_late_one_can()
    {
        await Lab.SubmitAsync(Lab.Sweep(seeds: 10, solver: "tabu"));
        var outbox = new Outbox(await Lab.DatabaseAsync(), null);
        var late = await Lab.ClaimAsync(1, leaseSeconds: -1);
        Assert.Null(await Lab.ClaimAsync(1));

        Assert.Equal(1, await outbox.ReclaimExpiredAsync(default));
        Assert.True(await late.RenewAsync(await Lab.SolveAsync(late, count: 3), default));
        Assert.Equal(1, await outbox.ReclaimExpiredAsync(default));
        var successor = await Lab.ClaimAsync(1);

        Assert.False(await late.ReleaseAsync(await Lab.SolveAsync(late), default));
        Assert.Equal(
            (1, 7, 3),
            (successor.Crashes, successor.Runs.Length, await Lab.NumberAsync("SELECT count(*) FROM runs"))
        );
        Assert.Equal(0, await outbox.ReclaimExpiredAsync(default));
    }

    [Fact]
    public async Task Writes_repeated_after_a_lost_answer_change_nothing()
    {
        await Lab.SubmitAsync(Lab.Sweep(seeds: 10, solver: "tabu"));
        var lease = await Lab.ClaimAsync(1);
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
    public async Task The_best_tree_is_the_lowest_seeds_whatever_order_results_come_in()
    {
        await Lab.SubmitAsync(Lab.Sweep(seeds: 10, solver: "tabu"));
        var first = await Lab.ClaimAsync(1);
        await first.ShareAsync(from: 0, to: 10, pieces: 10, default);
        for (var task = 11; task > 1; task--)
        {
            var lease = await Lab.ClaimAsync(task);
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
public sealed class PostgresTaskLeaseTests(LocalServices services) : TaskLeaseTests(services.NewDatabase());
