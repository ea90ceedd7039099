using CstGrid.Planning.Plans;
using CstGrid.Storage.Tasks;
using CstGrid.Support;

namespace CstGrid.Execution.Tests.Runs;

/// <summary>What becomes of runs when a value that they were stopped or judged by turns out wrong.</summary>
public abstract class StopValueTests(string database) : GridTest(database)
{
    private const string Stopping = "stop-at-optimum: true\nprove: none";

    [Theory]
    [InlineData(SmallGridOptimum + 3, SmallGridOptimum)]
    [InlineData(SmallGridOptimum - 1, SmallGridOptimum)]
    [InlineData(SmallGridOptimum + 3, null)]
    public async Task An_edited_optimum_gives_the_runs_of_a_fresh_sweep(int before, int? after)
    {
        await SubmitAsync(Declared(before), Stopping);
        await FinishAsync();
        var edit = await SubmitAsync(Declared(after), Stopping);
        await SubmitAsync(Declared(after), Stopping, name: "fresh");
        await FinishAsync();

        Assert.Equal((5, 5), (edit.OutdatedRuns.Count, edit.Missing));
        Assert.Equal(await RunsAsync("fresh"), await RunsAsync("s"));
        Assert.Equal(5, (await StatusAsync()).Total);
        Assert.Empty((await SubmitAsync(Declared(after), Stopping)).OutdatedRuns);
    }

    [Fact]
    public async Task A_worker_that_began_before_the_edit_can_store_nothing()
    {
        await SubmitAsync(Declared(SmallGridOptimum + 3), Stopping);
        var lease = await Lab.ClaimAsync();
        await SubmitAsync(Declared(SmallGridOptimum), Stopping);

        Assert.False(await lease.RenewAsync(new TaskProgress(0, []), default));
        await FinishAsync();
        Assert.Equal([$"{SmallGridOptimum} 5"], await Lab.RowsAsync("SELECT stop_at, count(*) FROM runs GROUP BY 1"));
    }

    [Fact]
    public async Task An_attempt_that_refutes_the_declared_optimum_has_the_runs_redone()
    {
        await SubmitAsync(Declared(SmallGridOptimum + 3), Stopping);
        await FinishAsync();
        await SubmitAsync(Declared(SmallGridOptimum + 3), "stop-at-optimum: true");
        await FinishAsync();

        Assert.Equal(
            [$"{SmallGridOptimum} {SmallGridOptimum} 5"],
            await Lab.RowsAsync("SELECT stop_at, objective, count(*) FROM runs GROUP BY 1, 2")
        );
    }

    [Fact]
    public async Task Runs_stay_when_an_attempt_confirms_an_optimum_that_the_file_no_longer_declares()
    {
        await SubmitAsync(Declared(SmallGridOptimum), Stopping);
        await FinishAsync();
        var edit = await SubmitAsync(SmallGrid, "stop-at-optimum: true");
        await FinishAsync();

        Assert.Equal((5, 0), (edit.Finished, edit.Missing));
        Assert.Equal(["1 5"], await Lab.RowsAsync("SELECT worker_id, count(*) FROM runs GROUP BY 1"));
    }

    [Fact]
    public async Task Runs_that_went_past_an_optimum_declared_together_with_an_attempt_are_redone()
    {
        await SubmitAsync(SmallGrid, Stopping);
        await FinishAsync();
        await SubmitAsync(Declared(SmallGridOptimum), "stop-at-optimum: true");
        await FinishAsync();

        Assert.Equal(5, await Lab.NumberAsync("SELECT count(*) FROM runs WHERE iterations = iterations_to_best"));
    }

    [Fact]
    public async Task A_later_proof_becomes_the_stop_value_only_when_prove_is_edited()
    {
        const string StopAt = "SELECT stop_at FROM sweep_instances";
        await SubmitAsync(SmallGrid, Stopping);
        await (await ControlAsync()).ProveAsync(new ProofEffort(60, IsTimed: true));
        await FinishAsync();

        await SubmitAsync(SmallGrid, Stopping);
        Assert.InRange(await Lab.NumberAsync(StopAt), 1, SmallGridOptimum - 1);

        var edit = await SubmitAsync(SmallGrid, "stop-at-optimum: true\nprove: 30s");
        Assert.Equal(SmallGridOptimum, await Lab.NumberAsync(StopAt));
        Assert.Equal((5, 0), (edit.Finished, edit.Attempts.NewCount));
    }

    [Fact]
    public async Task A_tree_below_a_stored_proof_is_kept_and_the_proof_withdrawn_aloud()
    {
        await SubmitAsync(SmallGrid, "prove: none");
        await Lab.RowsAsync("UPDATE instances SET lower_bound = 23, optimum = 23");
        await FinishAsync();

        Assert.Equal(
            [$"done {SmallGridOptimum} 5 0"],
            await Lab.RowsAsync("SELECT status, objective, count(*), count(optimum) FROM run_results GROUP BY 1, 2")
        );
        Assert.Equal(SmallGridOptimum, await Lab.NumberAsync("SELECT objective FROM best_trees"));
        Assert.Equal(["0 23"], await Lab.RowsAsync("SELECT lower_bound, withdrawn_bound FROM instances"));
        Assert.Contains(Warnings, warning =>
            warning.StartsWith("A PROOF WAS WRONG for grid", StringComparison.Ordinal)
        );

        await SubmitAsync(SmallGrid);
        await FinishAsync();
        Assert.Equal(SmallGridOptimum, await Lab.NumberAsync("SELECT optimum FROM instances"));
    }

    [Fact]
    public async Task A_wrong_proof_is_withdrawn_even_by_a_tree_that_is_no_new_best()
    {
        await SubmitAsync(SmallGrid);
        await FinishAsync();
        await Lab.RowsAsync("UPDATE instances SET optimum = 23");
        await SubmitAsync(SmallGrid, name: "again");
        await FinishAsync();

        Assert.Equal(["0 23"], await Lab.RowsAsync("SELECT count(optimum), min(withdrawn_bound) FROM instances"));
        Assert.Equal(0, await Lab.NumberAsync("SELECT count(*) FROM attempts"));
    }

    private static string Declared(int? optimum) =>
        optimum is null ? SmallGrid : SmallGrid.Replace("}", $", optimum: {optimum}}}", StringComparison.Ordinal);

    private Task<List<string>> RunsAsync(string sweep) =>
        Lab.RowsAsync(
            $"SELECT seed, objective, iterations, stop_at FROM run_results WHERE sweep = '{sweep}' ORDER BY 1"
        );
}

public sealed class SqliteStopValueTests() : StopValueTests(null);

[Collection(nameof(SharedServers))]
[Trait("Category", "Servers")]
public sealed class PostgresStopValueTests(SharedServices services) : StopValueTests(services.NewDatabase());
