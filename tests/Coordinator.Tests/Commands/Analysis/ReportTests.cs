using System.Xml.Linq;
using Microsoft.Playwright;
using static CstGrid.Coordinator.Tests.Commands.Analysis.Plans;

namespace CstGrid.Coordinator.Tests.Commands.Analysis;

[Collection(nameof(StoredSweeps))]
public sealed class ReportTests(StoredSweeps sweeps)
{
    // Finds the labels that leave their figure or run into another label.
    private const string IllegibleLabels = """
        () => [...document.querySelectorAll("figure svg")].flatMap(svg => {
          const frame = svg.getBoundingClientRect();
          const labels = [...svg.querySelectorAll("text")]
            .map(text => ({ text: text.textContent, box: text.getBoundingClientRect() }));
          const touch = (a, b) =>
            a.left < b.right - 2 && b.left < a.right - 2 && a.top < b.bottom - 4 && b.top < a.bottom - 4;
          const leaves = box =>
            box.left < frame.left || box.right > frame.right || box.top < frame.top || box.bottom > frame.bottom;
          const collides = label => labels.some(other => other !== label && touch(label.box, other.box));
          return labels.filter(label => leaves(label.box) || collides(label)).map(label => label.text);
        })
        """;

    [Theory]
    [InlineData("sqlite")]
    public async Task Figures_are_also_written_as_files_with_labelled_axes(string kind)
    {
        var folder = sweeps.Workspace.PathOf($"figures-{kind}");

        await sweeps[kind].TextAsync("report", "real", "--figures", folder);

        var figures = Directory
            .GetFiles(folder)
            .ToDictionary(path => Path.GetFileNameWithoutExtension(path), path => XElement.Load(path).Value);
        Assert.Equal(
            [
                "error-by-iteration",
                "error-by-parameters-tabu",
                "ert-by-parameters-tabu",
                "ert-by-size",
                "run-time-by-size",
                "time-to-target",
            ],
            figures.Keys.Order()
        );
        Assert.Contains("Mean error of the best tree (%)", figures["error-by-iteration"]);
        Assert.Contains("Vertices", figures["ert-by-size"]);
        var awkward = await sweeps[kind].TextAsync("report", "awkward");
        Assert.Contains(">Partial: 65 of 72 runs. Target: the optimum or best known value.", awkward);
        Assert.Contains("Rests on best known values, so 0 need not be optimal.", awkward);
        Assert.Contains("Runs without a tree are left out.", awkward);
        Assert.Contains("Mean gap of the best tree", await sweeps[kind].TextAsync("report", "regret"));
    }

    [Fact]
    [Trait("Category", "Servers")]
    public Task Figures_are_also_written_as_files_with_labelled_axes_on_PostgreSQL() =>
        Figures_are_also_written_as_files_with_labelled_axes("postgres");

    [BrowserFact]
    [Trait("Category", "Slow")]
    public async Task In_a_browser_the_report_loads_nothing_shows_names_as_text_and_saves_legible_figures()
    {
        var fifty = Enumerable
            .Range(0, 50)
            .Select(index => Setting($"tabu add-tenure={2 * (index % 10)} remove-tenure={index / 10} iterations=100"));
        await sweeps.Sqlite.AddAsync(Plan("fifty", [Hard(24), Hard(26)], fifty, seeds: 4), Solve);
        using var playwright = await Playwright.CreateAsync();
        await using var browser = await playwright.Chromium.LaunchAsync(
            new() { ExecutablePath = BrowserFactAttribute.Chromium, Args = BrowserFactAttribute.OfflineFlags }
        );
        var page = await browser.NewPageAsync(new() { Offline = true });
        page.SetDefaultTimeout(180_000);
        List<string> complaints = [];
        page.Console += (_, message) => complaints.Add(message.Text);
        page.PageError += (_, error) => complaints.Add(error);
        page.Request += (_, request) => complaints.AddRange(request.IsNavigationRequest ? [] : [request.Url]);

        await OpenAsync(page, "awkward");
        await page.GetByText("By instance group").ClickAsync();
        var text = await page.InnerTextAsync("body");
        Assert.Equal(
            ["Finding", "Summary", "Ranking", "Figures", "Failures", "Provenance"],
            await page.Locator("h2").AllInnerTextsAsync()
        );
        Assert.All(
            [
                .. StoredSweeps.AwkwardNames,
                "<i>out of memory</i>",
                "</pre><b>x</b>",
                "(partial)",
                "OPTIMUM IS WRONG",
                "Old CPU",
            ],
            words => Assert.Contains(words, text)
        );
        Assert.Empty(await page.EvaluateAsync<string[]>(IllegibleLabels));

        await OpenAsync(page, "revised");
        Assert.Empty(await page.EvaluateAsync<string[]>(IllegibleLabels));

        await OpenAsync(page, "choices");
        var tables = await page.InnerTextAsync("body .table");
        Assert.All(Support.ChoosingSolver.AwkwardChoices, choice => Assert.Contains(choice, tables));
        Assert.Empty(await page.EvaluateAsync<string[]>(IllegibleLabels));

        await OpenAsync(page, "fifty");
        Assert.Empty(await page.EvaluateAsync<string[]>(IllegibleLabels));
        Assert.Contains("45 others", await page.Locator("#time-to-target").TextContentAsync());
        var download = await page.RunAndWaitForDownloadAsync(() =>
            page.Locator("#error-by-parameters-tabu button").ClickAsync()
        );
        Assert.Equal("error-by-parameters-tabu.svg", download.SuggestedFilename);
        Assert.Contains("by add-tenure and remove-tenure", XElement.Load(await download.PathAsync()).Value);
        Assert.Empty(complaints);
    }

    private async Task OpenAsync(IPage page, string sweep)
    {
        var path = sweeps.Workspace.PathOf($"{sweep}.html");
        await sweeps.Sqlite.InvokeAsync("report", sweep, "--output", path);
        await page.GotoAsync(new Uri(path).AbsoluteUri);
    }
}
