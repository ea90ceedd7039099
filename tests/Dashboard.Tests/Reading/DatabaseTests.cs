using System.Diagnostics;
using System.IO.Compression;
using System.Net;
using CstGrid.Core;
using CstGrid.Dashboard.Reading;
using CstGrid.Storage.Connecting;
using CstGrid.Storage.Database;
using CstGrid.Support;

namespace CstGrid.Dashboard.Tests.Reading;

public sealed class DatabaseTests(SharedServices services) : IClassFixture<SharedServices>
{
    private static readonly string Sweep = $"sweep?name={Uri.EscapeDataString(DashboardLab.Awkward)}";

    [Fact]
    public async Task A_missing_file_is_not_created()
    {
        await using var lab = new DashboardLab();

        var refusal = await Assert.ThrowsAsync<InputException>(() => lab.StartAsync());

        Assert.Contains("there is no database", refusal.Message);
        Assert.Empty(Directory.GetFiles(lab.Grid.Files.Folder));
    }

    [Fact]
    public async Task An_older_releases_file_is_shown_untouched_and_followed_once_it_changes()
    {
        await using var lab = new DashboardLab();
        var path = lab.Grid.Files.PathOf("cstgrid.db");
        var original = OldFile();
        await File.WriteAllBytesAsync(path, original);
        await lab.StartAsync();

        var home = await lab.GetAsync("./");
        var results = await lab.GetAsync(
            home.Links.First(link => link.Address.StartsWith("sweep", StringComparison.Ordinal)).Address
        );

        Assert.Contains("<h2>Finding</h2>", results.Body);
        Assert.Equal(original, await File.ReadAllBytesAsync(path));
        Assert.Equal([path], Directory.GetFiles(lab.Grid.Files.Folder));

        await lab.Grid.SubmitAsync(lab.WriteCentral(seeds: 1));
        lab.AwaitNextPeriod();
        Assert.Contains("0/4 runs", (await lab.GetAsync(Sweep)).Text);
    }

    [Fact]
    public async Task Results_are_read_again_when_another_sweep_finds_a_better_tree_and_not_before()
    {
        await using var lab = new DashboardLab();
        await lab.RunAsync(Write("weak", "random"));
        await lab.StartAsync();
        var first = await lab.GetAsync("instances?name=weak");
        lab.AwaitNextPeriod();
        var second = await lab.GetAsync("instances?name=weak");

        await lab.RunAsync(Write("strong", "tabu"));
        lab.AwaitNextPeriod();
        var third = await lab.GetAsync("instances?name=weak");

        Assert.Equal(first.Find("data-view=\"(\\w+)\"").Single(), second.Find("data-view=\"(\\w+)\"").Single());
        var bestKnown = await lab.Grid.RowsAsync("SELECT min(objective) FROM run_results");
        Assert.NotEqual(bestKnown[0], first.Rows[0][4]);
        Assert.Equal(bestKnown[0], third.Rows[0][4]);

        string Write(string name, string solver) =>
            lab.Grid.Files.Write(
                $"{name}.yaml",
                $$"""{prove: none, instances: [{generate: grid, rows: 8, columns: 8}], solvers: [{solver: {{solver}}}], seeds: [1]}"""
            );
    }

    [Fact]
    [Trait("Category", "Servers")]
    [Trait("Category", "Slow")]
    public async Task Ten_tabs_cause_the_same_statements_as_one_and_no_tab_causes_none()
    {
        var url = services.NewDatabase();
        await using var lab = new DashboardLab(url);
        var file = lab.WriteCentral(seeds: 10);
        await lab.RunAsync(file, mostRuns: 4);
        await lab.StartAsync();
        await lab.GetAsync(Sweep);
        var statements = 0;
        using var listener = new ActivityListener
        {
            ShouldListenTo = source => source.Name == "Npgsql",
            Sample = (ref _) => ActivitySamplingResult.AllData,
            ActivityStopped = activity =>
            {
                var isOurs = url.EndsWith($"/{activity.GetTagItem("db.namespace")}", StringComparison.Ordinal);
                Interlocked.Add(ref statements, isOurs && activity.GetTagItem("db.query.text") is not null ? 1 : 0);
            },
        };
        ActivitySource.AddActivityListener(listener);

        var one = await CountAsync(tabs: 1);
        Assert.True(one > 0);
        Assert.Equal(one, await CountAsync(tabs: 10));
        Assert.Equal(0, await CountAsync(tabs: 0));

        // Over two periods, in each of which runs are stored.
        async Task<int> CountAsync(int tabs)
        {
            var count = 0;
            for (var period = 0; period < 2; period++)
            {
                await lab.RunAsync(file, mostRuns: 4);
                await lab.Grid.RowsAsync("UPDATE workers SET seen_at = seen_at + 3600000");
                statements = 0;
                for (var poll = 0; poll < 2; poll++)
                {
                    lab.Clock.Advance(OverviewReader.Period / 2);
                    await Task.WhenAll(Enumerable.Range(0, tabs).Select(_ => lab.GetAsync(Sweep)));
                }

                count += statements;
            }

            return count;
        }
    }

    [Fact]
    [Trait("Category", "Servers")]
    [Trait("Category", "Slow")]
    public async Task Pages_say_when_the_server_is_empty_or_away_and_recover_and_it_is_never_written()
    {
        var url = services.NewDatabase();
        await using var lab = new DashboardLab(url);
        await lab.StartAsync();
        Assert.Contains("is empty", (await lab.GetAsync("./", HttpStatusCode.ServiceUnavailable)).Text);
        await using (var direct = LocalServices.Connect(url))
        {
            await using var tables = direct.CreateCommand("SELECT count(*) FROM pg_tables WHERE schemaname = 'public'");
            Assert.Equal(0L, await tables.ExecuteScalarAsync());
        }

        await lab.RunAsync(lab.WriteCentral(seeds: 1));
        var before = await NextAsync();
        await AllowConnectionsAsync(false);
        var away = await NextAsync();
        await AllowConnectionsAsync(true);
        var back = await NextAsync();

        Assert.Contains("Cannot use the database at postgres://", away.Text);
        Assert.DoesNotContain(new UriBuilder(url).Password, away.Body);
        Assert.NotEmpty(before.Rows);
        Assert.Equal(before.Rows, away.Rows);
        Assert.Equal(before.Text, back.Text);

        await lab.Grid.RowsAsync("""DELETE FROM "__EFMigrationsHistory" WHERE "MigrationId" NOT LIKE '%Initial'""");
        await NextAsync();
        Assert.Contains("has an older schema, and this command changes nothing", (await NextAsync()).Text);

        Task<Answer> NextAsync()
        {
            lab.AwaitNextPeriod();
            return lab.GetAsync(Sweep);
        }

        async Task AllowConnectionsAsync(bool areAllowed)
        {
            var name = new Uri(url).Segments[^1];
            await using var server = LocalServices.Connect(new UriBuilder(url) { Path = "postgres" }.Uri.ToString());
            await using var alter = server.CreateCommand($"ALTER DATABASE {name} ALLOW_CONNECTIONS {areAllowed}");
            await alter.ExecuteNonQueryAsync();
            await using var end = server.CreateCommand(
                $"SELECT pg_terminate_backend(pid, 60000) FROM pg_stat_activity WHERE datname = '{name}'"
            );
            await end.ExecuteNonQueryAsync();
        }
    }

    [Theory]
    [InlineData(null)]
    public async Task A_database_that_is_open_for_reading_refuses_a_write(string? url)
    {
        using var lab = new GridLab(url);
        await lab.DatabaseAsync();
        using var database = await GridDatabase.OpenAsync(lab.Address, DatabaseUse.ReadOnly, RetryBudget.None, default);

        var refusal = await Assert.ThrowsAsync<ServerException>(() =>
            database.WriteAsync(_ => Task.FromResult(0), default)
        );

        Assert.Contains("only for reading", refusal.Message);
    }

    [Fact]
    [Trait("Category", "Servers")]
    [Trait("Category", "Slow")]
    public Task PostgreSQL_that_is_open_for_reading_refuses_a_write() =>
        A_database_that_is_open_for_reading_refuses_a_write(services.NewDatabase());

    private static byte[] OldFile()
    {
        var folder = Path.Combine(Repository.Root, "tests", "Compatibility.Tests", "Fixtures", "0.1.0", "sqlite");
        using var packed = new GZipStream(
            File.OpenRead(Path.Combine(folder, "database.gz")),
            CompressionMode.Decompress
        );
        using var bytes = new MemoryStream();
        packed.CopyTo(bytes);
        return bytes.ToArray();
    }
}
