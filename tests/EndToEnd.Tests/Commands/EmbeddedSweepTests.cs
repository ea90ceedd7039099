using CstGrid.Support;

namespace CstGrid.EndToEnd.Tests.Commands;

[Trait("Category", "Slow")]
public sealed class EmbeddedSweepTests : IDisposable
{
    private readonly GridLab _lab = new();

    public void Dispose() => _lab.Dispose();

    [Fact]
    public async Task The_papers_sweep_reaches_the_optimum_in_at_least_97_runs_and_prints_a_row_for_each_group()
    {
        var outcome = await _lab.Files.SucceedAsync("run", Path.Combine(Repository.Root, "examples", "paper.yaml"));

        Assert.InRange(
            await _lab.NumberAsync("SELECT count(seconds_to_optimum) FROM run_results WHERE optimum = vertices / 2"),
            97,
            100
        );
        Assert.All(Enumerable.Range(1, 10), group => Assert.Contains($"hard-{10 * group} ", outcome.Output));
        Assert.Contains("100/100 runs", outcome.Errors);
        Assert.DoesNotContain('\u001b', outcome.Output + outcome.Errors);
    }

    [Fact]
    public async Task Start_up_profiles_are_kept_and_neither_a_damaged_one_nor_a_useless_folder_stops_a_command()
    {
        var files = _lab.Files;
        var cache = files.PathOf("cache");
        files.Variables["CSTGRID_CACHE"] = cache;
        files.Write("cache/run.profile", new string('x', 1000));

        await files.SucceedAsync("run", _lab.Sweep(seeds: 3, solver: "tabu"));

        // With one core the runtime records nothing.
        string[] expected = Environment.ProcessorCount > 1 ? ["ending.profile", "run.profile"] : ["run.profile"];
        Assert.Equal(expected, Directory.GetFiles(cache).Select(Path.GetFileName).Order());
        var profile = await File.ReadAllBytesAsync(Path.Combine(cache, "run.profile"));
        await files.SucceedAsync("run", "--help");
        Assert.Equal(profile, await File.ReadAllBytesAsync(Path.Combine(cache, "run.profile")));
        await File.WriteAllBytesAsync(Path.Combine(cache, "status.profile"), profile[..(profile.Length / 2)]);
        var withHalfAProfile = await files.SucceedAsync("status");
        files.Variables["CSTGRID_CACHE"] = Path.Combine(cache, "run.profile");
        Assert.Equal(withHalfAProfile, await files.SucceedAsync("status"));
        Assert.Contains("done", withHalfAProfile.Output);
    }

    [Fact]
    public async Task An_edited_sweep_runs_only_what_is_missing_and_a_dry_run_stores_nothing()
    {
        Assert.Contains(
            "Would queue 10 runs",
            (await _lab.SucceedAsync("submit", _lab.Sweep(seeds: 10), "--dry-run")).Output
        );
        Assert.False(File.Exists(_lab.Files.PathOf("cstgrid.db")));
        await _lab.SucceedAsync("run", _lab.Sweep(seeds: 10));

        Assert.Contains(
            "Would queue 2 runs",
            (await _lab.SucceedAsync("submit", _lab.Sweep(seeds: 12), "--dry-run")).Output
        );
        var edited = await _lab.SucceedAsync("run", _lab.Sweep(seeds: 12));

        Assert.Contains("10 finished already, 0 waiting, 2 new\n  new seeds: 11, 12\n", edited.Errors);
        Assert.Equal(Enumerable.Range(1, 12), _lab.Starts().Order());
        await _lab.ExpectUndisturbedResultsAsync();
        Assert.Equal(
            await File.ReadAllTextAsync(_lab.Files.PathOf("s.yaml")),
            (await _lab.RowsAsync("SELECT text FROM sweep_revisions ORDER BY id"))[1]
        );
    }

    [Fact]
    public async Task Each_failed_try_is_logged_and_causes_with_one_first_line_are_grouped()
    {
        _lab.Files.Write("throw-1", "bad luck\nin the first");
        _lab.Files.Write("throw-2", "bad luck\nin the second");
        var errors = (await _lab.RunAsync("run", _lab.Sweep(seeds: 2))).Expect(1).Errors;

        Assert.All([1, 2, 3], number =>
            Assert.Contains($"scripted failed on hard-40#1 with seed 2, in try {number}", errors)
        );
        Assert.EndsWith(
            "2 runs: InvalidOperationException: bad luck\n    first: hard-40#1, scripted, seed 1\n      in the first\n",
            errors
        );
    }

    [Fact]
    public async Task Delete_asks_first()
    {
        await _lab.SucceedAsync("run", _lab.Sweep(seeds: 3));

        (await _lab.Start("delete", "s").FinishAsync("no\n")).Expect(1);
        Assert.Contains("add --yes", (await _lab.RunAsync("delete", "s")).Expect(2).Errors);
        Assert.Equal(3, await _lab.NumberAsync("SELECT count(*) FROM runs"));

        Assert.Contains("its 3 stored runs?", (await _lab.Start("delete", "s").FinishAsync("y\n")).Expect(0).Errors);
        Assert.Equal(
            0,
            await _lab.NumberAsync(
                "SELECT (SELECT count(*) FROM runs) + (SELECT count(*) FROM instances) "
                    + "+ (SELECT count(*) FROM best_trees)"
            )
        );
    }

    [Theory]
    [InlineData("status", "there is no database at")]
    [InlineData("run s.yaml --workers 0", "--workers must be from 1")]
    [InlineData("run s.yaml --broker amqp://me:hunter2@127.0.0.1:1/", "need PostgreSQL")]
    [InlineData("status s --dbb postgres://me:hunter2@127.0.0.1:1/x", "postgres://me:***@127.0.0.1:1/x")]
    [InlineData("run s.yaml --db s.yaml", "s.yaml is not a SQLite database")]
    [InlineData("run s.yaml --db missing/x.db", "its folder does not exist")]
    public async Task A_mistaken_command_is_explained_and_creates_nothing(string command, string complaint)
    {
        _lab.Sweep(seeds: 1);

        var errors = (await _lab.RunAsync(command.Split(' '))).Expect(2).Errors;

        Assert.Contains(complaint, errors);
        Assert.DoesNotContain("hunter2", errors);
        Assert.Equal([_lab.Files.PathOf("s.yaml")], Directory.GetFileSystemEntries(_lab.Files.Folder));
    }
}
