using CstGrid.Core;
using CstGrid.Core.Problems;
using static CstGrid.Coordinator.Tests.Commands.Analysis.Plans;

namespace CstGrid.Coordinator.Tests.Commands.Analysis;

[Collection(nameof(StoredSweeps))]
public sealed class SingleRunTests(StoredSweeps sweeps)
{
    [Theory]
    [InlineData("sqlite")]
    public async Task Replay_passes_a_real_run_and_fails_a_made_up_or_failed_one(string kind)
    {
        Assert.Equal(
            0,
            await sweeps[kind]
                .InvokeAsync("replay", "real", "--instance", "hard-20-2", "--where", "add-tenure=10", "--seed", "3")
        );
        Assert.Equal(1, await sweeps[kind].InvokeAsync("replay", "five", "--seed", "1"));
        Assert.Equal(1, await sweeps[kind].InvokeAsync("replay", "five", "--seed", "5"));
    }

    [Fact]
    [Trait("Category", "Servers")]
    public Task Replay_passes_a_real_run_and_fails_a_made_up_or_failed_one_on_PostgreSQL() =>
        Replay_passes_a_real_run_and_fails_a_made_up_or_failed_one("postgres");

    [Fact]
    public async Task Replay_of_a_timed_run_stops_at_the_stored_iteration()
    {
        await sweeps.Sqlite.AddAsync(Plan("timed", [Hard(60)], [Setting("tabu time-limit=5ms")], seeds: 1), Solve);

        Assert.Equal(
            0,
            await sweeps.Sqlite.InvokeAsync("replay", "timed", "--trace", sweeps.Workspace.PathOf("timed.csv"))
        );

        var stored = Assert.Single(await sweeps.Sqlite.RowsAsync("results", "timed"));
        var last = File.ReadLines(sweeps.Workspace.PathOf("timed.csv")).Last().Split(',');
        Assert.Equal(($"{stored.Number("iterations")}", $"{stored.Number("objective")}"), (last[0], last[2]));
    }

    [Theory]
    [InlineData("replay real --seed 2", "--instance hard-20-1 --where add-tenure=0")]
    [InlineData("replay five --seed 9", "no stored run with seed 9")]
    [InlineData("tree real", "hard-20-1, hard-20-2 and hard-10-1")]
    [InlineData("tree real --instance hard-10-2", "did you mean")]
    public async Task Unclear_choice_says_how_to_choose(string arguments, string message) =>
        Assert.Contains(
            message,
            (await Assert.ThrowsAsync<InputException>(() => sweeps.Sqlite.InvokeAsync(arguments.Split(' ')))).Message
        );

    [Theory]
    [InlineData("sqlite")]
    public async Task Exported_tree_has_the_best_objective_of_the_runs(string kind)
    {
        var instance = Hard(20, 2).Instance;
        var edgeOf = Enumerable
            .Range(0, instance.Graph.EdgeCount)
            .ToDictionary(edge => $"{instance.Graph.From[edge] + 1} {instance.Graph.To[edge] + 1}");

        var lines = (await sweeps[kind].TextAsync("tree", "real", "--instance", "hard-20-2")).Split(
            '\n',
            StringSplitOptions.RemoveEmptyEntries
        );

        var runs = await sweeps[kind].RowsAsync("results", "real", "--instance", "hard-20-2");
        Assert.Equal(
            runs.Min(run => run.Number("objective")),
            Objective.Of(instance, [.. lines.Where(line => line[0] != '#').Select(line => edgeOf[line])])
        );
    }

    [Fact]
    [Trait("Category", "Servers")]
    public Task Exported_tree_has_the_best_objective_of_the_runs_on_PostgreSQL() =>
        Exported_tree_has_the_best_objective_of_the_runs("postgres");
}
