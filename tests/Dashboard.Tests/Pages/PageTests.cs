using System.Net;
using System.Text.Json;
using System.Xml.Linq;
using CstGrid.Support;
using static CstGrid.Dashboard.Tests.DashboardLab;

namespace CstGrid.Dashboard.Tests.Pages;

public sealed class PageTests(SharedServices services) : IClassFixture<SharedServices>
{
    private static readonly string Name = $"name={Uri.EscapeDataString(Awkward)}";

    [Theory]
    [InlineData(null)]
    public async Task Every_link_is_relative_and_leads_somewhere_for_both_problems(string? database)
    {
        await using var lab = new DashboardLab(database);
        await lab.RunAsync(lab.WriteCentral(seeds: 3));
        await lab.RunAsync(lab.WriteRegret());
        await lab.StartAsync();

        // One address for each sweep, page, download and set of keys.
        HashSet<string> kinds = [];
        Queue<string> open = new(["./"]);
        while (open.TryDequeue(out var address))
        {
            var answer = await lab.GetAsync($"behind/a/proxy/{address}");
            if (address.Contains("figure=", StringComparison.Ordinal))
            {
                Assert.Equal("svg", XElement.Parse(answer.Body).Name.LocalName);
            }

            if (answer.Body.StartsWith("<!DOCTYPE", StringComparison.Ordinal))
            {
                Assert.DoesNotMatch("<b>x|<i>", answer.Body);
                Assert.DoesNotMatch("(href|src|action)=\"(/|[a-z]+://)", answer.Body);
            }

            var links = answer.Links.Select(link => link.Address).Where(link => link[0] != '#');
            links.Where(link => kinds.Add(KindOf(link))).ToList().ForEach(open.Enqueue);
        }

        string[] pages = ["sweep", "runs", "run", "instances", "instance", "table", "tree", "report"];
        Assert.All(pages, page =>
            Assert.Contains(kinds, kind => kind.StartsWith($"{page}?{Name}", StringComparison.Ordinal))
        );
        Assert.All(pages, page =>
            Assert.Contains(kinds, kind => kind.StartsWith($"{page}?name=regret", StringComparison.Ordinal))
        );

        static string KindOf(string link) =>
            string.Join(
                '&',
                link.Split('&')
                    .Where(pair =>
                        pair.Split('=')[0] is not ("where" or "instance" or "setting" or "seed" or "sort" or "order")
                    )
            );
    }

    [Fact]
    [Trait("Category", "Servers")]
    [Trait("Category", "Slow")]
    public Task Every_link_leads_somewhere_on_PostgreSQL() =>
        Every_link_is_relative_and_leads_somewhere_for_both_problems(services.NewDatabase());

    [Fact]
    public async Task Filters_reach_the_finding_the_tables_the_figures_and_the_downloads()
    {
        await using var lab = new DashboardLab();
        await lab.RunAsync(lab.WriteCentral(seeds: 4));
        await lab.StartAsync();

        var whole = await lab.GetAsync($"sweep?{Name}");
        var part = await lab.GetAsync($"sweep?{Name}&where=iterations%3D30&where=vertices%3D20&target=100%25");

        Assert.Contains("16 runs · 2 instances · 2 parameter sets", whole.Text);
        Assert.Contains("4 runs · 1 instance · 1 parameter set", part.Text);
        Assert.Contains("reached within 100% of the optimum in 3 of 4 runs", part.Text);
        var report = await lab.GetAsync(part.Link("Download the report"));
        Assert.Equal(report.Rows, part.Rows);
        Assert.Equal(report.Find("<h2>(.*)</h2>"), part.Find("<h2>(.*)</h2>"));
        var figure = await lab.GetAsync(part.Link("Download as SVG"));
        Assert.Contains(figure.Body, report.Body);
        Assert.DoesNotContain(figure.Body, whole.Body);
        var summary = JsonElement.Parse((await lab.GetAsync(part.Link("json"))).Body);
        Assert.Equal(3, summary.EnumerateArray().Single().GetProperty("successes").GetInt32());
        var runs = await lab.GetAsync(part.Link("Runs"));
        Assert.Equal(["1", "2", "3", "4"], runs.Rows.Select(row => row[2]));
        Assert.Equal(5, (await lab.GetAsync(runs.Link("csv"))).Body.Count(letter => letter == '\n'));
        Assert.Single((await lab.GetAsync(part.Link("Instances"))).Rows);

        // The whole sweep is too long to download, but the runs that the filters leave are counted.
        await lab.Grid.RowsAsync("UPDATE sweeps SET total_runs = 100000000");
        var refusal = await lab.GetAsync($"table?{Name}&table=runs", HttpStatusCode.BadRequest);
        Assert.Contains("cstgrid results", refusal.Body);
        Assert.Equal(5, (await lab.GetAsync(runs.Link("csv"))).Body.Count(letter => letter == '\n'));

        var boxes = whole.Find("type=\"checkbox\" name=\"where\" value=\"([^\"]*)\"");
        Assert.Contains($"instance={Awkward}", boxes);
        foreach (var box in boxes)
        {
            var half = await lab.GetAsync($"runs?{Name}&where={Uri.EscapeDataString(box)}");
            Assert.Equal(8, half.Rows.Length);
            Assert.Equal([box], half.Find("value=\"([^\"]*)\" checked"));
        }
    }

    [Fact]
    public async Task Runs_are_sorted_across_pages_with_the_failed_ones_last()
    {
        await using var lab = new DashboardLab();
        await lab.RunAsync(lab.WriteCentral(seeds: 15));
        await lab.StartAsync();
        var stored = await lab.Grid.RowsAsync(
            "SELECT objective FROM run_results WHERE status = 'done' ORDER BY 1 DESC"
        );

        var bySeed = await lab.GetAsync($"runs?{Name}");
        var rising = await lab.GetAsync(bySeed.Link("objective"));
        var first = await lab.GetAsync(rising.Link("objective ↑"));
        var second = await lab.GetAsync(first.Link("Next"));

        Assert.Equal(stored[^1], rising.Rows[0][3]);
        string[][] rows = [.. first.Rows, .. second.Rows];
        Assert.Equal([.. stored, .. Enumerable.Repeat("failed", 4)], rows.Select(row => row[3]));
        Assert.Equal(60, rows.DistinctBy(row => string.Join('|', row[..3])).Count());
        Assert.Contains("51–60 of 60", second.Text);
        Assert.DoesNotContain(second.Links, link => link.Text == "Next");
        Assert.Equal(second.Rows, (await lab.GetAsync($"runs?{Name}&sort=objective&order=descending&page=99999")).Rows);

        var failed = await lab.GetAsync((await lab.GetAsync($"sweep?{Name}")).Link("List the failed runs"));
        Assert.Equal(Enumerable.Repeat("<i>out of memory</i>", 4), failed.Rows.Select(row => row[^1]));
        Assert.Contains("<i>out of memory</i>", (await lab.GetAsync(failed.Link(Awkward))).Text);
    }

    [Fact]
    public async Task A_runs_improvements_end_at_its_objective_and_the_tree_is_the_instances_best()
    {
        await using var lab = new DashboardLab();
        await lab.RunAsync(lab.WriteRegret());
        await lab.StartAsync();

        var runs = await lab.GetAsync("runs?name=regret&where=vertices%3D8&sort=objective");
        var best = runs.Rows[0];
        var run = await lab.GetAsync(runs.Link(best[0]));
        var tree = await lab.GetAsync(run.Link($"The best tree of {best[0]}"));

        Assert.Equal(best[3], run.Rows[^1][2]);
        Assert.Contains($"objective {best[3]} (", tree.Text);
        Assert.Contains("<figure id=\"picture\"><svg", tree.Body);
        Assert.Equal(1 + 7, (await lab.GetAsync(tree.Link("csv"))).Body.Count(letter => letter == '\n'));
    }

    [Fact]
    public async Task The_first_page_has_the_rate_the_time_left_the_workers_runs_and_the_reason_for_waiting()
    {
        await using var lab = new DashboardLab();
        var file = lab.WriteCentral(seeds: 10);
        await lab.Grid.SubmitAsync(file);
        await lab.StartAsync();
        Assert.Contains("No worker is alive, so the runs are waiting", (await lab.GetAsync("./")).Text);

        // The first results say nothing of how long they took.
        await lab.RunAsync(file, mostRuns: 4);
        lab.AwaitNextPeriod();
        Assert.DoesNotContain("runs/s", (await lab.GetAsync("./")).Text);
        await lab.RunAsync(file, mostRuns: 4);
        await lab.Grid.ClaimAsync();

        // However slow this machine is, the workers must count as alive.
        await lab.Grid.RowsAsync("UPDATE workers SET seen_at = seen_at + 3600000");
        lab.AwaitNextPeriod();
        var page = await lab.GetAsync("./");

        Assert.Contains("8/40 runs, 2.00 runs/s, 16 s left", page.Text);
        var busy = Assert.Single(page.Rows, row => row[1] == "busy");
        Assert.Equal(Awkward, busy[2]);
        Assert.EndsWith(", tabu, seed 3", busy[3]);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public async Task A_tuning_shows_its_race()
    {
        await using var lab = new DashboardLab();
        var file = lab.Grid.Files.Write(
            "race.yaml",
            """
            prove: none
            instances: [{generate: hard, vertices: [20, 30]}]
            solvers: [{solver: tabu, iterations: [1, 200]}]
            tune: {budget: 40}
            """
        );
        await lab.Grid.SucceedAsync("tune", file);
        await lab.StartAsync();

        var page = await lab.GetAsync("sweep?name=race");

        Assert.Contains("a tuning", page.Text);
        Assert.Contains("Race", page.Find("<h2>(.*)</h2>"));
        Assert.Contains("iterations=200", page.Rows[0][1]);
        Assert.Contains("table=race", page.Link("csv"));
        Assert.Contains("200", (await lab.GetAsync(page.Link("csv"))).Body);
        Assert.Contains((await lab.GetAsync(page.Link("Download as SVG"))).Body, page.Body);
    }

    [Fact]
    public async Task A_wrong_address_is_told_what_is_wrong()
    {
        await using var lab = new DashboardLab();
        await lab.RunAsync(lab.WriteRegret());
        await lab.StartAsync();
        (string Address, int Status, string Words)[] cases =
        [
            ("sweep?name=regre", 404, "no sweep named 'regre'; did you mean"),
            ("sweep?name=%00", 404, "no sweep named"),
            ("runs", 404, "no sweep named"),
            ("cstgrid.db", 404, "no such page"),
            ("sweep?name=regret&where=solver", 400, "must look like add-tenure=10"),
            ("sweep?name=regret&where=solver%3D%3Cb%3E", 400, "solver '<b>'"),
            ("sweep?name=regret&where=%27%3B--%3D1", 400, "no instance or parameter column '';--'"),
            ("sweep?name=regret&target=-1", 400, "must be a gap"),
            ("sweep?name=regret&metric=7", 400, "must be one of error"),
            ("sweep?name=regret&figure=nope", 404, "no figure 'nope'"),
            ("runs?name=regret&page=1e99", 400, "must be a whole number"),
            ("run?name=regret&seed=1", 400, "needs an instance"),
            ("run?name=regret&instance=a&setting=1&seed=1", 400, "no such run"),
            ("instance?name=regret&instance=a", 400, "instance 'a'"),
            ("table?name=regret&table=sumary", 400, "no table 'sumary'"),
            ("tree?name=regret&format=exe", 400, "must be one of edgelist"),
        ];

        foreach (var (address, status, words) in cases)
        {
            Assert.Contains(words, (await lab.GetAsync(address, (HttpStatusCode)status)).Text);
        }
    }
}
