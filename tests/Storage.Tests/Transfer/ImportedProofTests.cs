using CstGrid.Storage.Control;
using CstGrid.Support;

namespace CstGrid.Storage.Tests.Transfer;

public abstract class ImportedProofTests(string database) : TransferTest(database)
{
    private const string Sources = "SELECT DISTINCT sweep, optimum, optimum_source FROM run_results ORDER BY 1";

    [Fact]
    public async Task It_is_marked_counts_for_its_own_sweep_only_and_gives_way_to_a_proof_made_here()
    {
        await RunAsync(Lab, "1", solvers: "random", name: "mine");
        await RunAsync(Other, "1");
        await ProveAsync(Other);

        Assert.Equal(1, (await Lab.ImportAsync(Other)).ImportedProofs);
        Assert.Equal(["mine  ", "s 19 imported"], await Lab.RowsAsync(Sources));
        Assert.Equal(["19"], await Lab.RowsAsync("SELECT DISTINCT best_known FROM run_results"));
        var sweep = await ControlAsync(Lab);
        var optima = await sweep.Database.ReadAsync(session => OptimaStatus.ReadAsync(session, sweep.Id), default);
        Assert.Equal((0, 1), (optima[sweep.Id].Proven, optima[sweep.Id].Imported));

        using var third = new GridLab();
        await third.ImportAsync(Lab);
        Assert.Equal(["s 19 imported"], await third.RowsAsync(Sources));

        await ProveAsync(Lab);
        Assert.Equal(["mine 19 proven", "s 19 proven"], await Lab.RowsAsync(Sources));
    }

    [Theory]
    [InlineData(21, "a checked tree has 19")]
    [InlineData(1, "no tree can go below")]
    public async Task One_that_is_refuted_here_is_reported_and_does_not_count(int claimed, string evidence)
    {
        await RunAsync(Lab, "1", name: "mine");
        const string Facts = "SELECT lower_bound, best_known, optimum, withdrawn_bound FROM instances";
        var before = await Lab.RowsAsync(Facts);
        await RunAsync(Other, "1", solvers: "random");
        await ProveAsync(Other, claimed);

        var outcome = await Lab.ImportAsync(Other);

        Assert.Contains(evidence, Assert.Single(outcome.Warnings));
        Assert.Equal(before, await Lab.RowsAsync(Facts));
        Assert.Equal(["mine  ", "s  "], await Lab.RowsAsync(Sources));
        Assert.Equal([$"{claimed}"], await Lab.RowsAsync("SELECT max(refuted_import) FROM instance_targets"));
    }

    [Fact]
    public async Task A_wrong_one_stops_no_run_of_another_sweep_and_falls_to_a_later_tree()
    {
        await RunAsync(Other, "1", solvers: "random");
        await ProveAsync(Other, 21);
        await Lab.ImportAsync(Other);
        Assert.Equal(["s 21 imported"], await Lab.RowsAsync(Sources));

        await RunAsync(Lab, "1", top: "stop-at-optimum: true", name: "mine");

        Assert.Equal(["19"], await Lab.RowsAsync("SELECT objective FROM run_results WHERE sweep = 'mine'"));
        Assert.Equal(["mine  ", "s  "], await Lab.RowsAsync(Sources));
    }

    [Fact]
    public async Task A_refuted_one_does_not_stop_the_resumed_runs()
    {
        await RunAsync(Lab, "1", name: "mine");
        await RunAsync(Other, "1", solvers: "random", name: "prover");
        await ProveAsync(Other, 21);
        await SubmitAsync(Other, "1", top: "stop-at-optimum: true");
        var path = await Other.ExportAsync("s");

        var outcome = await Lab.ImportAsync(path);
        var imported = await DumpAsync(Lab);
        await Lab.ImportAsync(path);
        Assert.Equal(imported, await DumpAsync(Lab));
        await (await ControlAsync(Lab)).ResumeAsync();
        await Lab.FinishAllTasksAsync();

        Assert.Contains("the stop value of grid-6x6#1 falls from 21", outcome.Warnings[^1]);
        Assert.Equal(
            ["19 2000"],
            await Lab.RowsAsync("SELECT objective, iterations FROM run_results WHERE sweep = 's'")
        );
    }

    [Fact]
    public async Task An_imported_tree_refutes_a_wrong_proof_made_here()
    {
        await RunAsync(Lab, "1", solvers: "random", name: "mine");
        await ProveAsync(Lab, 21);
        await RunAsync(Other, "1");

        var outcome = await Lab.ImportAsync(Other);

        Assert.Contains(outcome.Warnings, warning => warning.StartsWith("A PROOF WAS WRONG", StringComparison.Ordinal));
        Assert.Equal(["19  21"], await Lab.RowsAsync("SELECT best_known, optimum, withdrawn_bound FROM instances"));
    }
}

public sealed class SqliteImportedProofTests() : ImportedProofTests(null);

[Collection(nameof(SharedPostgres))]
[Trait("Category", "Servers")]
public sealed class PostgresImportedProofTests(SharedServices services) : ImportedProofTests(services.NewDatabase());
