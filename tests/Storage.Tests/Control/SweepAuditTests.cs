using CstGrid.Storage.Control;
using CstGrid.Support;

namespace CstGrid.Storage.Tests.Control;

public abstract class SweepAuditTests(string database) : StorageTest(database)
{
    private const string Runs = "SELECT instance, parameters, seed, objective FROM run_results ORDER BY 1, 2, 3";
    private const string Cube = """
        instances: [{generate: hard, vertices: [10, 20]}]
        solvers: [{solver: tabu, iterations: [5, 25]}]
        seeds: [9, 2, 40, 3]
        """;
    private const string Excluding = Cube + "\nexclude: [{iterations: 5, seed: 40}]";

    [Theory]
    [InlineData(Cube, true)]
    [InlineData(Excluding, true)]
    [InlineData(Cube, false)]
    public async Task Exactly_the_lost_runs_are_queued_again(string text, bool hasStoredPlan)
    {
        await FinishAsync(text, hasStoredPlan);
        var undisturbed = await Lab.RowsAsync(Runs);
        var lost = (await Lab.RowsAsync("DELETE FROM runs WHERE seed IN (2, 40) RETURNING seed")).Count;
        Assert.Equal(("incomplete", lost), await StateAsync());

        Assert.Equal(lost, await AuditAsync());
        await Lab.FinishAllTasksAsync();

        Assert.Equal(undisturbed, await Lab.RowsAsync(Runs));
        Assert.Equal(("done", 0), await StateAsync());
        Assert.Equal(0, await AuditAsync());
        Assert.Equal(0, await Lab.NumberAsync("SELECT count(*) FROM lanes"));
    }

    [Fact]
    public async Task Without_a_stored_plan_nothing_is_guessed_and_the_file_mends_the_gap()
    {
        await FinishAsync(Excluding, hasStoredPlan: false);
        await Lab.RowsAsync("DELETE FROM runs WHERE seed = 40");

        Assert.Equal(0, await AuditAsync());
        Assert.Equal(("incomplete", 2), await StateAsync());

        Assert.Equal(2, (await Lab.SubmitAsync("s.yaml")).Missing);
    }

    [Fact]
    public async Task A_total_that_matches_by_chance_is_not_taken_for_the_plan()
    {
        const string Start = "instances: [{generate: hard, vertices: 10}]\n";
        await FinishAsync(Start + "solvers: [tabu]\nseeds: [1, 2]", hasStoredPlan: false);
        await FinishAsync(Start + "solvers: [random]\nseeds: [3, 4]", hasStoredPlan: false);
        await Lab.RowsAsync("DELETE FROM runs WHERE seed = 4");

        Assert.Equal(0, await AuditAsync());
        Assert.Equal(("incomplete", 1), await StateAsync());
    }

    [Fact]
    public async Task A_gap_in_a_cancelled_sweep_stays_cancelled_until_it_is_resumed()
    {
        await Lab.SubmitAsync(Lab.Sweep(seeds: 2000, solver: "tabu"));
        var control = new SweepControl(await Lab.DatabaseAsync(), sweepId: 1, default);
        await control.CancelAsync();
        await Lab.RowsAsync("DELETE FROM tasks WHERE id = 1");

        Assert.NotEqual(0, await control.MendAsync());
        Assert.Equal(2000, (await control.StatusAsync()).Cancelled);

        await Lab.RowsAsync("DELETE FROM tasks WHERE id = 2");
        await control.ResumeAsync();
        Assert.Equal(2000, (await control.StatusAsync()).Pending);
    }

    [Fact]
    public async Task Lost_runs_that_have_left_the_file_are_not_run_again()
    {
        await FinishAsync(Cube, hasStoredPlan: true);
        await FinishAsync(Cube.Replace("40, ", "", StringComparison.Ordinal), hasStoredPlan: true);
        await Lab.RowsAsync("DELETE FROM runs WHERE seed = 40");

        Assert.Equal(0, await AuditAsync());
        Assert.Equal(("done", 0), await StateAsync());
    }

    private async Task FinishAsync(string text, bool hasStoredPlan)
    {
        await Lab.SubmitAsync(Lab.Files.Write("s.yaml", text));
        await Lab.FinishAllTasksAsync();
        if (!hasStoredPlan)
        {
            await Lab.RowsAsync("DELETE FROM plans");
        }
    }

    private async Task<long> AuditAsync() =>
        await SweepAudit.AuditEndedAsync(await Lab.DatabaseAsync(), sweepId: null, default);

    private async Task<(string, long)> StateAsync()
    {
        var grid = await Lab.DatabaseAsync();
        var sweeps = await grid.ReadAsync(session => SweepStatus.ReadAsync(session, 1, countRuns: true), default);
        return (sweeps[0].State, sweeps[0].Missing);
    }
}

public sealed class SqliteSweepAuditTests() : SweepAuditTests(null);

[Collection(nameof(SharedPostgres))]
[Trait("Category", "Servers")]
public sealed class PostgresSweepAuditTests(SharedServices services) : SweepAuditTests(services.NewDatabase());
