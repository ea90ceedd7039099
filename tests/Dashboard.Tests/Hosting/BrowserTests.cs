using System.Collections.Concurrent;
using System.Diagnostics;
using System.Xml.Linq;
using CstGrid.Coordinator.Tests.Commands.Analysis;
using CstGrid.Support;
using Deque.AxeCore.Playwright;
using Microsoft.Playwright;
using static CstGrid.Dashboard.Tests.DashboardLab;
using static Microsoft.Playwright.Assertions;

namespace CstGrid.Dashboard.Tests.Hosting;

public sealed class BrowserTests
{
    private const string Token = "0123456789abcdef";
    private const float LongestWaitMilliseconds = 180_000;

    private const string Place = """
        () => {
          const details = document.querySelector("#summary details");
          const top = Math.round(details.getBoundingClientRect().top / 4);
          return `${details.open} ${top} ${document.activeElement.innerText}`;
        }
        """;

    [BrowserFact]
    [Trait("Category", "Slow")]
    public async Task A_reader_follows_a_real_sweep_without_losing_their_place()
    {
        await using var lab = new DashboardLab();
        var grid = lab.Grid;
        grid.Hold(seed: 5);
        grid.Files.Write($"throw-{FailingSeed}", "<i>out of memory</i>");
        await grid.DatabaseAsync();
        var sweep = grid.Start("run", lab.WriteCentral(seeds: 8, solver: "scripted"));
        using var serve = new ServeProcess(grid.Files.Variables["CSTGRID_DB"], Token);
        var root = await serve.ReadUrlAsync() + "behind/a/proxy/";

        using var playwright = await Playwright.CreateAsync();
        await using var browser = await playwright.Chromium.LaunchAsync(
            new() { ExecutablePath = BrowserFactAttribute.Chromium, Args = BrowserFactAttribute.OfflineFlags }
        );
        var page = await browser.NewPageAsync();
        page.SetDefaultTimeout(LongestWaitMilliseconds);
        SetDefaultExpectTimeout(LongestWaitMilliseconds);
        await page.GotoAsync(root);
        await CheckAsync(page);
        ConcurrentQueue<string> complaints = [];
        page.Console += (_, message) => complaints.Enqueue(message.Text);
        page.PageError += (_, error) => complaints.Enqueue(error);
        ConcurrentQueue<string> requests = [];
        page.Request += (_, request) => requests.Enqueue(request.Url);
        await page.GetByLabel("Token").FillAsync(Token);
        await page.Keyboard.PressAsync("Enter");

        await Expect(page.Locator("#workers")).ToContainTextAsync(", scripted, seed ");
        await CheckAsync(page);
        await grid.UntilAsync(async () => await grid.NumberAsync("SELECT count(*) FROM runs") >= 8);
        await page.Locator("h3").GetByText(Awkward).ClickAsync();
        await Expect(page.Locator("#finding")).ToContainTextAsync("The results are partial");
        await page.GetByLabel("target", new() { Exact = true }).FillAsync("50%");
        await page.GetByText("By instance group").ClickAsync();
        await page.EvaluateAsync("() => document.querySelector('#summary details').scrollIntoView()");
        var place = await page.EvaluateAsync<string>(Place);

        grid.Release(seed: 5);
        await sweep.FinishAsync();
        await Expect(page.Locator("#scope")).ToContainTextAsync("32 runs");
        await Expect(page.Locator("#finding")).Not.ToContainTextAsync("partial");
        Assert.Equal(place, await page.EvaluateAsync<string>(Place));
        await Expect(page.Locator("#failures")).ToContainTextAsync("<i>out of memory</i>");
        await CheckAsync(page);

        // What was typed before the refresh is still there to be applied.
        await page.Locator("#filters summary").GetByText("iterations").ClickAsync();
        await page.GetByLabel("30", new() { Exact = true }).CheckAsync();
        await page.Locator("#filters details[open]").GetByText("Apply").ClickAsync();
        await Expect(page.Locator("#scope")).ToContainTextAsync("16 runs");
        Assert.EndsWith("&where=iterations%3D30&target=50%25", page.Url);
        var figure = await page.RunAndWaitForDownloadAsync(() => page.GetByText("Download as SVG").First.ClickAsync());
        Assert.Equal("svg", XElement.Load(await figure.PathAsync()).Name.LocalName);

        await page.SetViewportSizeAsync(360, 700);
        await page.EmulateMediaAsync(new() { ColorScheme = ColorScheme.Dark });
        await CheckAsync(page);
        await page.Locator("#tabs").GetByText("Runs").ClickAsync();
        await page.Locator("#listing").WaitForAsync();
        await CheckAsync(page);
        await page.Locator("#listing").GetByText(Awkward).First.ClickAsync();
        var command = await page.Locator("#replay pre").InnerTextAsync();
        await CheckAsync(page);
        await page.GetByText("The best tree of").ClickAsync();
        await Expect(page.Locator("#picture svg")).ToContainTextAsync("<i>");
        await CheckAsync(page);
        Assert.Empty(complaints);
        Assert.All(requests, url => Assert.StartsWith(root, url));

        Assert.Contains($"{Awkward}, scripted", (await RunInShellAsync(command, grid)).Expect(0).Output);

        var log = await serve.KillAsync();
        await Expect(page.GetByRole(AriaRole.Alert)).ToContainTextAsync("not answering");
        Assert.DoesNotContain(Token, log);
    }

    private static async Task CheckAsync(IPage page)
    {
        var result = await page.RunAxe();
        Assert.Empty(result.Violations.SelectMany(rule => rule.Nodes.Select(node => $"{rule.Id}: {node.Html}")));
        Assert.NotEmpty(result.Passes);
        Assert.Equal(0, await page.Locator("i, b:text-is('x')").CountAsync());
        Assert.False(await page.EvaluateAsync<bool>("() => document.documentElement.scrollWidth > innerWidth"));
    }

    private static async Task<Outcome> RunInShellAsync(string command, GridLab grid)
    {
        var script = $"cstgrid() {{ dotnet \"$0\" \"$@\"; }}; {command}";
        var start = new ProcessStartInfo("sh", ["-c", script, ServeProcess.PathOf("CstGrid.FaultyHost")])
        {
            WorkingDirectory = grid.Files.Folder,
        };
        using var shell = new RunningProgram(start);
        return await shell.FinishAsync();
    }
}
