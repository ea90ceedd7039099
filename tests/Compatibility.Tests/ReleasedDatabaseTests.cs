using CstGrid.Support;

namespace CstGrid.Compatibility.Tests;

/// <summary>Today's programs on what each release stored: finished, failed, cancelled and waiting runs.</summary>
[Trait("Category", "Slow")]
public abstract class ReleasedDatabaseTests
{
    private static readonly string[] FinishedSweeps = ["central", "regret", "stopping"];

    [Theory]
    [MemberData(nameof(ReleasedGrid.Releases), MemberType = typeof(ReleasedGrid))]
    public async Task Commands_and_views_print_what_the_release_printed(string release)
    {
        using var grid = Open(release);
        var differences = new List<string>();
        var lines = File.ReadLines(grid.Lab.Files.PathOf("commands.tsv")).Select(line => line.Split('\t')).ToArray();
        var outcomes = await grid.Lab.Files.RunAllAsync(lines.Select(fields => fields[1..]));
        foreach (var (index, fields) in lines.Index())
        {
            var outcome = outcomes[index];
            Assert.True(outcome.Output.Length > 0, $"{fields[0]}\n{outcome.Errors}");
            differences.Add(SameOutput.Difference(fields[0], grid.Printed(fields[0]), outcome.Output));
        }

        Assert.True(differences.All(difference => difference is null), string.Join('\n', differences));
    }

    [Theory]
    [MemberData(nameof(ReleasedGrid.Releases), MemberType = typeof(ReleasedGrid))]
    public async Task A_stored_run_of_each_problem_replays(string release)
    {
        using var grid = Open(release);
        await ReplayAsync(
            grid,
            "central --instance towns.csv --solver rebuild",
            "regret --instance towns.csv --solver tabu"
        );
    }

    [Theory]
    [MemberData(nameof(ReleasedGrid.Releases), MemberType = typeof(ReleasedGrid))]
    public async Task Running_a_finished_sweep_again_changes_no_run(string release)
    {
        using var grid = Open(release);
        const string Runs = "SELECT sweep, instance, solver, seed, objective, seconds, worker FROM run_results";
        var before = await grid.Lab.RowsAsync(Runs);
        await grid.Lab.Files.SucceedInAllAsync([.. FinishedSweeps.Select(sweep => $"run {sweep}.yaml")]);

        Assert.NotEmpty(before);
        Assert.Equal(before.Order(), (await grid.Lab.RowsAsync(Runs)).Order());
    }

    [Theory]
    [MemberData(nameof(ReleasedGrid.Releases), MemberType = typeof(ReleasedGrid))]
    public async Task Unfinished_runs_end_as_they_do_in_the_release(string release)
    {
        using var grid = Open(release);
        await grid.Lab.SucceedAsync("resume", "waiting");
        await grid.Lab.SucceedAsync("resume", "cancelled");
        await grid.Lab.SucceedAsync("retry", "failed");
        await ExpectFinishedAsync(grid);
    }

    // That release left such runs as they were, and kept only the corrected stop value.
    [Fact]
    public async Task Runs_that_the_first_release_ran_with_a_mistaken_optimum_replay_and_are_redone()
    {
        using var grid = Open("0.1.0");
        var lab = grid.Lab;
        const string Runs = """
            SELECT stop_at, objective, count(*) FROM run_results WHERE sweep = 'corrected' GROUP BY 1, 2 ORDER BY 2
            """;

        Assert.Equal([" 19 3", "22 22 3"], await lab.RowsAsync(Runs));
        var outcomes = await lab.Files.SucceedInAllAsync(
            "summary corrected",
            "replay corrected --instance high-6x6#1 --seed 1",
            "replay corrected --instance low-6x6#1 --seed 1",
            "run corrected.yaml"
        );

        Assert.Contains("RUNS ENDED TOO SOON", outcomes[0].Output);
        Assert.Equal(["19 19 6"], await lab.RowsAsync(Runs));
    }

    protected static Task ReplayAsync(ReleasedGrid grid, params string[] runs) =>
        grid.Lab.Files.SucceedInAllAsync([.. runs.Select(run => $"replay {run} --seed 2")]);

    protected static async Task ExpectFinishedAsync(ReleasedGrid grid)
    {
        var query = await File.ReadAllTextAsync(grid.Lab.Files.PathOf("finished.sql"));
        var outcome = await grid.Lab.SucceedAsync("sql", query, "--format", "csv");
        Assert.Equal(grid.Printed("finished.csv"), outcome.Output);
    }

    protected abstract ReleasedGrid Open(string release);
}

public sealed class ReleasedSqliteTests : ReleasedDatabaseTests
{
    [Theory]
    [MemberData(nameof(ReleasedGrid.Releases), MemberType = typeof(ReleasedGrid))]
    public async Task A_stored_run_of_every_other_solver_replays(string release)
    {
        using var grid = Open(release);
        string[] runs =
        [
            "central --instance hard-30#1 --solver tabu --where add-tenure=5",
            "central --instance towns.csv --solver greedy",
            "central --instance hard-30#1 --solver descent",
            "central --instance hard-30#1 --solver random",
            "regret --instance towns.csv --solver midpoint",
            "regret --instance towns.csv --solver midpoint-upper",
            "regret --instance towns.csv --solver random",
            "regret --instance towns.csv --solver exact",
            "stopping --instance hard-20#1",
        ];
        await ReplayAsync(grid, runs);
    }

    protected override ReleasedGrid Open(string release) => ReleasedGrid.OnSqlite(release);
}

[Trait("Category", "Servers")]
public sealed class ReleasedPostgresTests(SharedServices services)
    : ReleasedDatabaseTests,
        IClassFixture<SharedServices>
{
    [Theory]
    [MemberData(nameof(ReleasedGrid.Releases), MemberType = typeof(ReleasedGrid))]
    public async Task A_worker_takes_up_waiting_runs_unasked(string release)
    {
        using var grid = ReleasedGrid.OnPostgres(release, services.NewDatabase(), services.Broker());
        var lab = grid.Lab;
        lab.StartWorker();
        const string Stored = "SELECT count(*) FROM run_results WHERE sweep = 'waiting'";
        await lab.UntilAsync(async () => await lab.NumberAsync(Stored) == 30);

        await lab.SucceedAsync("resume", "cancelled", "--wait");
        await lab.SucceedAsync("retry", "failed", "--wait");
        await ExpectFinishedAsync(grid);
    }

    protected override ReleasedGrid Open(string release) => ReleasedGrid.OnPostgres(release, services.NewDatabase());
}
