using CstGrid.Core;
using CstGrid.Storage.Codecs;
using CstGrid.Storage.Database;
using CstGrid.Storage.Submission;
using CstGrid.Storage.Tasks;
using CstGrid.Support;

namespace CstGrid.Storage.Tests.Submission;

public abstract class SweepSubmissionTests(string database) : StorageTest(database)
{
    private const string Wheel = "0 1\n0 2\n0 3\n0 4\n0 5\n1 2\n2 3\n3 4\n4 5\n5 1\n";

    [Fact]
    public async Task Any_prefix_of_the_tasks_treats_all_instances_and_parameter_sets_alike()
    {
        await Lab.SubmitAsync(
            Lab.Files.Write(
                "s.yaml",
                "instances: [{generate: hard, vertices: [10, 20, 30]}]\n"
                    + "solvers: [{solver: tabu, restart: [9, 99]}]\nseeds: {from: 1, to: 500}"
            )
        );
        var tasks = await (await Lab.DatabaseAsync()).ReadAsync(
            session =>
                session.ListAsync($"SELECT runs FROM tasks ORDER BY id", row => RunListCodec.Decode(row.Bytes(0))),
            default
        );

        Assert.InRange(tasks.Count, 2, 200);
        Assert.All(tasks.SelectMany(runs => runs).Chunk(6), round =>
            Assert.Equal(6, round.DistinctBy(run => (run.SweepInstanceId, run.ParameterSetId)).Count())
        );
        Assert.Equal(
            [750, 750],
            tasks
                .SelectMany(runs => runs)
                .Chunk(2)
                .CountBy(onOneInstance => onOneInstance[0].ParameterSetId)
                .Select(first => first.Value)
        );
    }

    [Fact]
    public async Task An_edit_withdraws_unfinished_runs_and_keeps_finished_ones()
    {
        await Lab.SubmitAsync(Lab.Sweep(seeds: 10, solver: "tabu"));
        var lease = await Lab.ClaimAsync();
        await lease.RenewAsync(await Lab.SolveAsync(lease, count: 3), default);

        var changes = await Lab.SubmitAsync(
            Lab.Files.Write(
                "s.yaml",
                "instances: [{generate: hard, vertices: 40}]\n"
                    + "solvers: [{solver: tabu, iterations: 25}]\nseeds: [20, 5, 3]"
            )
        );

        Assert.Equal((1, 2, 6, 2), (changes.Finished, changes.FinishedOutsideFile, changes.Withdrawn, changes.Missing));
        Assert.False(await lease.RenewAsync(new TaskProgress(0, []), default));
        await Lab.FinishAllTasksAsync();
        Assert.Equal(["1", "2", "3", "5", "20"], await Lab.RowsAsync("SELECT seed FROM runs ORDER BY seed"));
        Assert.Equal(5, await Lab.NumberAsync("SELECT total_runs FROM sweeps"));
    }

    [Fact]
    public async Task A_renamed_file_keeps_its_results_and_a_changed_one_does_not_mix_with_them()
    {
        await RunOnFileAsync("a.txt", Wheel);
        Assert.Equal(0, (await RunOnFileAsync("b.txt", Wheel)).Missing);

        Assert.Equal(5, (await RunOnFileAsync("b.txt", Wheel + "1 3\n")).Missing);

        Assert.Matches(
            "^b.txt 5,b.txt@[0-9a-f]{8} 5$",
            string.Join(
                ',',
                await Lab.RowsAsync("SELECT instance_group, runs FROM sweep_summary ORDER BY length(instance_group)")
            )
        );
    }

    [Fact]
    public async Task Changing_what_runs_mean_is_refused()
    {
        await RunOnFileAsync("a.txt", Wheel);

        var refusal = await Assert.ThrowsAsync<InputException>(() =>
            RunOnFileAsync("a.txt", Wheel, top: "stop-at-optimum: true")
        );

        Assert.Contains("was stored with stop-at-optimum: false", refusal.Message);
    }

    [Fact]
    public async Task A_later_proof_gives_stored_runs_their_time_to_optimum()
    {
        await RunOnFileAsync("a.txt", Wheel);
        await Lab.RowsAsync("UPDATE instances SET lower_bound = 0, optimum = NULL");
        const string Reached =
            "SELECT count(optimum), count(seconds_to_optimum), min(best_known) FROM run_results WHERE sweep = 's'";
        Assert.Equal(["0 0 4"], await Lab.RowsAsync(Reached));

        await Lab.SubmitAsync(
            Lab.Files.Write(
                "proof.yaml",
                "instances: [{file: a.txt}]\nsolvers: [{solver: exact}]\nseeds: 1\nprove: none"
            )
        );
        await Lab.FinishAllTasksAsync();

        Assert.Equal(["5 5 4"], await Lab.RowsAsync(Reached));
    }

    [Theory]
    [InlineData(4, "4 declared")]
    [InlineData(5, " ")]
    public async Task A_declared_optimum_holds_until_a_run_beats_it(int declared, string expected)
    {
        await RunOnFileAsync("a.txt", Wheel, entry: $", optimum: {declared}");
        await Lab.RowsAsync("UPDATE instances SET lower_bound = 0, optimum = NULL");

        Assert.Equal([expected], await Lab.RowsAsync("SELECT DISTINCT optimum, optimum_source FROM run_results"));
    }

    [Fact]
    public async Task The_stop_value_falls_when_refuted_and_rises_only_with_the_declared_optimum()
    {
        await RunOnFileAsync("a.txt", Wheel, entry: ", optimum: 4", top: "stop-at-optimum: true");
        Assert.Equal(4, await Lab.NumberAsync("SELECT stop_at FROM sweep_instances"));

        await Lab.RowsAsync("UPDATE instances SET lower_bound = 2, best_known = 3, optimum = NULL");
        await RunOnFileAsync("a.txt", Wheel, entry: ", optimum: 4", top: "stop-at-optimum: true");
        Assert.Equal(2, await Lab.NumberAsync("SELECT stop_at FROM sweep_instances"));

        await Lab.RowsAsync("UPDATE instances SET lower_bound = 3");
        await RunOnFileAsync("a.txt", Wheel, entry: ", optimum: 4", top: "stop-at-optimum: true");
        Assert.Equal(2, await Lab.NumberAsync("SELECT stop_at FROM sweep_instances"));

        await RunOnFileAsync("a.txt", Wheel, entry: ", optimum: 5", top: "stop-at-optimum: true");
        Assert.Equal(3, await Lab.NumberAsync("SELECT stop_at FROM sweep_instances"));
    }

    private async Task<SweepChanges> RunOnFileAsync(string name, string edges, string entry = "", string top = "")
    {
        Lab.Files.Write(name, edges);
        var changes = await Lab.SubmitAsync(
            Lab.Files.Write(
                "s.yaml",
                $$"""
                instances: [{file: {{name}}{{entry}}}]
                solvers: [{solver: tabu}]
                seeds: {from: 1, to: 5}
                prove: none
                {{top}}
                """
            )
        );
        await Lab.FinishAllTasksAsync();
        return changes;
    }
}

public sealed class SqliteSweepSubmissionTests() : SweepSubmissionTests(null);

[Collection(nameof(SharedPostgres))]
[Trait("Category", "Servers")]
public sealed class PostgresSweepSubmissionTests(SharedServices services)
    : SweepSubmissionTests(services.NewDatabase());
