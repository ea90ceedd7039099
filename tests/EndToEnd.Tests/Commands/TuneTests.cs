using System.Text.Json;
using CstGrid.Support;

namespace CstGrid.EndToEnd.Tests.Commands;

[Trait("Category", "Servers")]
[Trait("Category", "Slow")]
public sealed class TuneTests(SharedServices services) : IClassFixture<SharedServices>
{
    private const string Runs = """
        SELECT instance, seed, objective, iterations_to_best FROM run_results WHERE sweep = 't' ORDER BY 1, 2, 3, 4
        """;

    [Fact]
    public async Task The_winner_is_the_same_embedded_across_two_workers_and_after_a_kill()
    {
        using var embedded = Lab(new GridLab());
        using var distributed = Lab(new GridLab(services));
        using var killed = Lab(new GridLab());
        distributed.StartWorker();
        distributed.StartWorker();

        var alone = await embedded.SucceedAsync("tune", "t.yaml", "--json", "--workers", "1");
        var shared = await distributed.SucceedAsync("tune", "t.yaml", "--json");
        var storedAtKill = await KillInMidRaceAsync(killed, heldSeed: embedded.Starts().Distinct().ElementAt(2));
        var resumed = await killed.SucceedAsync("tune", "t.yaml", "--json");

        Assert.Equal(120, alone.Json.GetProperty("runs").GetInt32());
        Assert.Equal("scripted", alone.Json.GetProperty("best").GetProperty("solver").GetString());
        Assert.Equal(2, alone.Json.GetProperty("test").GetProperty("ranking").GetArrayLength());
        Assert.Equal(Answer(alone), Answer(shared));
        Assert.Equal(Answer(alone), Answer(resumed));
        var runs = await embedded.RowsAsync(Runs);
        Assert.Equal(120, runs.Count);
        Assert.Equal(runs, await distributed.RowsAsync(Runs));
        Assert.Equal(runs, await killed.RowsAsync(Runs));
        Assert.InRange(storedAtKill.Count, 1, 119);
        Assert.Empty(storedAtKill.Except(await killed.RowsAsync(TimedRuns)));
    }

    [Fact]
    public async Task An_outside_solver_is_tuned_past_its_failing_choice_and_the_snippet_runs()
    {
        using var lab = new GridLab();
        lab.Files.Write("k4.txt", "a b\na c\na d\nb c\nb d\nc d\n");
        lab.Files.Write(
            "solvers/s.sh",
            """case "$*" in *broken*) exit 3 ;; *star*) echo tree 0 1 2 ;; *) echo tree 0 3 5 ;; esac"""
        );
        lab.Files.Write(
            "solvers/s.yaml",
            """
            {name: s, problem: central, command: [sh, s.sh],
             parameters: {shape: {type: choice, values: [broken, '[b]path', star], default: broken}}}
            """
        );
        const string Instances = "instances: [{file: k4.txt}]\n";
        lab.Files.Write(
            "t.yaml",
            Instances + "solvers: [{solver: s, shape: [broken, '[b]path', star]}]\ntune: {budget: 12}"
        );
        lab.Files.Variables["CSTGRID_SOLVERS"] = "solvers";

        var tuned = await lab.Files.SucceedAsync("tune", "t.yaml");
        lab.Files.Write(
            "again.yaml",
            Instances + tuned.Output[tuned.Output.IndexOf("# The winner", StringComparison.Ordinal)..]
        );
        await lab.Files.SucceedInAllAsync("run again.yaml");

        Assert.StartsWith("s shape=star wins by error", tuned.Output);
        Assert.Contains("Dropped because a run failed: s shape=broken.", tuned.Output);
        Assert.Contains("optimistic", tuned.Output);
        Assert.Equal(["2"], await lab.RowsAsync("SELECT DISTINCT objective FROM run_results WHERE sweep = 'again'"));
    }

    private static string TimedRuns => Runs.Replace("iterations_to_best", "seconds", StringComparison.Ordinal);

    private static GridLab Lab(GridLab lab)
    {
        lab.Files.Write(
            "t.yaml",
            """
            instances: [{generate: random, vertices: 20, edges: 50, copies: 3}]
            solvers: [{solver: scripted, iterations: 20, add-tenure: {from: 0, to: 12}, restart: [3, 10, 400]}]
            tune: {budget: 120, test: [{generate: random, vertices: 22, edges: 50, copies: 10}]}
            """
        );
        return lab;
    }

    private static string Answer(Outcome outcome) =>
        JsonSerializer.Serialize(new[] { outcome.Json.GetProperty("best"), outcome.Json.GetProperty("runners_up") });

    /// <returns>The runs stored by then, with their times, which a second running would change.</returns>
    private static async Task<List<string>> KillInMidRaceAsync(GridLab lab, int heldSeed)
    {
        lab.Hold(heldSeed);
        var tuning = lab.Start("tune", "t.yaml", "--workers", "2");
        await lab.UntilStartedAsync(heldSeed);
        await lab.UntilAsync(async () => await lab.NumberAsync("SELECT count(*) FROM runs") > 0);
        tuning.Signal("KILL");
        await tuning.FinishAsync();
        lab.Release(heldSeed);
        return await lab.RowsAsync(TimedRuns);
    }
}
