using CstGrid.Storage.Results;
using CstGrid.Support;

namespace CstGrid.Storage.Tests.Results;

public abstract class SweepSnapshotTests(string database) : StorageTest(database)
{
    // With two instances, exactly two batches.
    private const int Seeds = 16_384;

    [Fact]
    public async Task Runs_of_several_batches_come_whole_and_in_order_and_may_be_left_early()
    {
        Lab.Files.Write(
            "s.yaml",
            "{instances: [{generate: hard, vertices: [10, 20]}], solvers: [{solver: tabu, iterations: 3}], seeds: [1]}"
        );
        await Lab.SubmitAsync("s.yaml");
        await Lab.FinishAllTasksAsync();
        await Lab.RowsAsync(
            $"""
            WITH RECURSIVE more(n) AS (SELECT {Seeds} UNION ALL SELECT n - 1 FROM more WHERE n > 2)
            INSERT INTO runs (sweep_id, seed, sweep_instance_id, parameter_set_id, worker_id, status, objective,
                              iterations, improvements)
            SELECT sweep_id, n, sweep_instance_id, parameter_set_id, worker_id, status, objective, n, improvements
            FROM more CROSS JOIN runs
            """
        );
        var grid = await Lab.DatabaseAsync();

        var first = await ReadAsync(snapshot => snapshot.Runs(withImprovements: false).Take(1));
        var all = await ReadAsync(snapshot => snapshot.Runs(withImprovements: true));
        var narrowed = await ReadAsync(snapshot =>
            snapshot
                .Narrowed(snapshot.Sweep with { Instances = [snapshot.Sweep.Instances[1]] })
                .Runs(withImprovements: false)
        );

        Assert.Equal(1, first.Single().Seed);
        Assert.Equal(2 * Seeds, all.Length);
        Assert.DoesNotContain(all.Index(), run =>
            run.Item.Seed != 1 + (run.Index / 2) || run.Item.Instance != run.Index % 2
        );
        Assert.DoesNotContain(all[2..], run => run.Iterations != run.Seed || run.Seconds is not null);
        Assert.DoesNotContain(all, run => !run.Improvements.SequenceEqual(all[run.Instance].Improvements));
        Assert.Equal(all[1].Objective, all[^1].Improvements[^1].Objective);
        Assert.Equal(Seeds, narrowed.Count(run => run.Instance == 0 && run.Objective == all[1].Objective));

        Task<StoredRun[]> ReadAsync(Func<SweepSnapshot, IEnumerable<StoredRun>> read) =>
            SweepSnapshot.ReadAsync(grid, "s", snapshot => Task.FromResult(read(snapshot).ToArray()), default);
    }

    [Fact]
    public async Task One_instance_with_several_sets_comes_whole_across_batches_and_is_counted()
    {
        const int SeedsOfEach = 7000;
        Lab.Files.Write(
            "s.yaml",
            "{instances: [{generate: hard, vertices: [10, 20]}], solvers: [{solver: tabu, iterations: [1, 2, 3]}], seeds: [1]}"
        );
        await Lab.SubmitAsync("s.yaml");
        await Lab.FinishAllTasksAsync();
        await Lab.RowsAsync(
            $"""
            WITH RECURSIVE more(n) AS (SELECT {SeedsOfEach} UNION ALL SELECT n - 1 FROM more WHERE n > 2)
            INSERT INTO runs (sweep_id, seed, sweep_instance_id, parameter_set_id, worker_id, status, objective)
            SELECT sweep_id, n, sweep_instance_id, parameter_set_id, worker_id, status, objective
            FROM more CROSS JOIN runs WHERE sweep_instance_id = (SELECT max(id) FROM sweep_instances)
            """
        );
        await Lab.RowsAsync("ANALYZE");

        await SweepSnapshot.ReadAsync(await Lab.DatabaseAsync(), "s", CheckAsync, default);

        static async Task<bool> CheckAsync(SweepSnapshot snapshot)
        {
            var instances = snapshot.Sweep.Instances.OrderBy(instance => instance.Id).ToArray();
            var few = snapshot.Narrowed(snapshot.Sweep with { Instances = [instances[0]] });
            var many = snapshot.Narrowed(snapshot.Sweep with { Instances = [instances[1]] });
            var seeds = Enumerable.Range(0, 3 * SeedsOfEach).Select(run => 1L + (run / 3));

            Assert.Equal(seeds, many.Runs(withImprovements: true).Select(run => run.Seed).ToArray());
            Assert.Equal(3, few.Runs(withImprovements: false).Count());
            Assert.Equal(3 * SeedsOfEach, await many.CountRunsAsync());
            Assert.Equal(3, await few.CountRunsAsync());
            return true;
        }
    }
}

public sealed class SqliteSweepSnapshotTests() : SweepSnapshotTests(null);

[Collection(nameof(SharedPostgres))]
[Trait("Category", "Servers")]
public sealed class PostgresSweepSnapshotTests(SharedServices services) : SweepSnapshotTests(services.NewDatabase());
