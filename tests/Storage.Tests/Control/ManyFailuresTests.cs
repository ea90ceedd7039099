using CstGrid.Storage.Codecs;
using CstGrid.Storage.Control;
using CstGrid.Support;

namespace CstGrid.Storage.Tests.Control;

public abstract class ManyFailuresTests(string database) : StorageTest(database)
{
    private const int Failures = 10_011;

    [Fact]
    public async Task Causes_beyond_the_commonest_ten_thousand_are_pooled_and_every_failed_run_is_retried_in_order()
    {
        Lab.Files.Write("s.yaml", "{instances: [{generate: hard, vertices: 10}], solvers: [random], seeds: [0]}");
        await Lab.SubmitAsync("s.yaml");
        await Lab.FinishAllTasksAsync();
        await Lab.RowsAsync(
            $"""
            WITH RECURSIVE more(n) AS (SELECT {Failures} UNION ALL SELECT n - 1 FROM more WHERE n > 1)
            INSERT INTO runs (sweep_id, seed, sweep_instance_id, parameter_set_id, worker_id, status, error)
            SELECT sweep_id, n, sweep_instance_id, parameter_set_id, worker_id, 'failed',
                   CASE WHEN n > {Failures - 7} THEN 'disk full' ELSE 'no luck with seed ' || n END
            FROM more CROSS JOIN runs
            """
        );
        var grid = await Lab.DatabaseAsync();

        var causes = await grid.ReadAsync(session => FailureGroup.ReadAsync(session, 1), default);
        var retried = await new SweepControl(grid, 1, default).RetryAsync();

        Assert.Equal(10_001, causes.Count);
        Assert.Equal(
            [("disk full", 7, 10_005), ("(other causes)", 5, 10_000)],
            causes.Take(2).Select(group => (group.Cause, group.Runs, group.Seed))
        );
        Assert.Equal(Failures, retried);
        Assert.Equal(1, await Lab.NumberAsync("SELECT count(*) FROM runs"));
        var queued = await grid.ReadAsync(
            session =>
                session.ListAsync($"SELECT runs FROM tasks ORDER BY id", row => RunListCodec.Decode((byte[])row[0])),
            default
        );
        Assert.Equal(Enumerable.Range(1, Failures), queued.SelectMany(runs => runs).Select(run => (int)run.Seed));
    }
}

public sealed class SqliteManyFailuresTests() : ManyFailuresTests(null);

[Collection(nameof(SharedPostgres))]
[Trait("Category", "Servers")]
public sealed class PostgresManyFailuresTests(SharedServices services) : ManyFailuresTests(services.NewDatabase());
