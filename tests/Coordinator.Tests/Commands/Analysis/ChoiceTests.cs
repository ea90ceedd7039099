using System.Text.Json;
using System.Xml.Linq;
using CstGrid.Coordinator.Commands.Local;
using CstGrid.Core;
using Parquet;
using static CstGrid.Support.ChoosingSolver;

namespace CstGrid.Coordinator.Tests.Commands.Analysis;

[Collection(nameof(StoredSweeps))]
public sealed class ChoiceTests(StoredSweeps sweeps)
{
    private static readonly string[] InOrder = [.. AwkwardChoices.Order(StringComparer.Ordinal)];

    [Theory]
    [InlineData("sqlite")]
    public async Task Choices_are_text_in_JSON_and_SQL(string kind)
    {
        var summary = await sweeps[kind].RowsAsync("summary", "choices", "--solver", "odd");
        var queried = await sweeps[kind]
            .RowsAsync("sql", "SELECT DISTINCT parameters ->> 'mode' AS mode FROM run_results WHERE solver = 'odd'");

        Assert.Equal(InOrder, summary.Select(row => row.Text("mode")));
        Assert.Equal(InOrder, summary.Select(row => row.GetProperty("parameters").Text("mode")));
        Assert.Equal(InOrder, queried.Select(row => row.Text("mode")).Order(StringComparer.Ordinal));
    }

    [Fact]
    [Trait("Category", "Servers")]
    public Task Choices_are_text_in_JSON_and_SQL_on_PostgreSQL() => Choices_are_text_in_JSON_and_SQL("postgres");

    [Theory]
    [InlineData("csv", ",'=cmd,", ",1e3,", ",010,", ",\"a,b\",")]
    [InlineData("latex", @"a\_b\% &", @"\textless{}b\textgreater{}x", @"x\_\{1\} &")]
    [InlineData("markdown", @"| a\_b% |", "| &lt;b&gt;x&lt;/b&gt; |")]
    [InlineData("table", "<b>x</b> ", "1e3 ")]
    public async Task Choices_are_text_in_every_table(string format, params string[] cells)
    {
        var text = await sweeps.Sqlite.TextAsync("summary", "choices", "--solver", "odd", "--format", format);

        Assert.All(cells, cell => Assert.Contains(cell, text));
    }

    [Fact]
    public async Task A_filter_takes_each_choice_letter_for_letter()
    {
        foreach (var choice in AwkwardChoices)
        {
            var rows = await sweeps.Sqlite.RowsAsync(
                "results",
                "choices",
                "--solver",
                "odd",
                "--where",
                $"mode={choice}"
            );

            Assert.Equal([choice, choice], rows.Select(row => row.Text("mode")));
        }

        var failure = await Assert.ThrowsAsync<InputException>(() =>
            sweeps.Sqlite.InvokeAsync("results", "choices", "--where", "mode=ture")
        );
        Assert.Equal("no stored run has mode 'ture'; did you mean 'true'?", failure.Message);
    }

    [Theory]
    [InlineData("1", "1 \"1\"")]
    [InlineData("1.0", "1")]
    [InlineData("500ms,no", "0.5 \"no\"")]
    public async Task A_name_may_be_a_choice_to_one_solver_and_a_number_to_another(string values, string found)
    {
        var rows = await sweeps.Sqlite.RowsAsync("summary", "choices", "--by", "mode", "--where", $"mode={values}");

        Assert.Equal(found, string.Join(' ', rows.Select(row => row.GetProperty("mode").GetRawText())));
    }

    [Fact]
    public async Task Parquet_holds_choices_as_strings()
    {
        var path = sweeps.Workspace.PathOf("choices.parquet");
        await sweeps.Sqlite.InvokeAsync("summary", "choices", "--solver", "odd,timed", "--output", path);

        await using var reader = await ParquetReader.CreateAsync(path);
        using var group = reader.OpenRowGroupReader(0);
        var modes = new string[group.RowCount];
        await group.ReadAsync(reader.Schema.FindDataField("mode"), modes.AsMemory());
        Assert.Equal([.. InOrder, "0.5", "1", "2", "10"], modes);
    }

    [Fact]
    public async Task A_parameter_with_the_name_of_one_of_our_columns_gets_a_prefix()
    {
        var run = (await sweeps.Sqlite.RowsAsync("results", "choices", "--where", "param-vertices=mine"))[0];
        var set = (await sweeps.Sqlite.RowsAsync("summary", "choices", "--solver", "clash"))[0];
        var byRuns = await sweeps.Sqlite.RowsAsync("summary", "choices", "--solver", "clash", "--by", "runs");

        Assert.All([run, set, byRuns[0]], row => Assert.Distinct(row.EnumerateObject().Select(cell => cell.Name)));
        Assert.All(["vertices", "status", "stop_at", "solver_revision"], name =>
            Assert.Equal("mine", run.Text($"param_{name}"))
        );
        Assert.Equal(
            (20, "done", RevisedSweeps.New),
            (run.Number("vertices"), run.Text("status"), run.Text("solver_revision"))
        );
        Assert.Equal(("optimum", "mine"), (set.Text("target"), set.Text("param_target")));
        Assert.Equal([("mine", 2), ("other", 2)], byRuns.Select(row => (row.Text("param_runs"), row.Number("runs"))));
    }

    [Fact]
    public async Task A_figure_names_every_choice_and_joins_none_by_a_line()
    {
        var folder = sweeps.Workspace.PathOf("figures-choices");

        await sweeps.Sqlite.TextAsync("report", "choices", "--figures", folder);

        Assert.All(["odd", "pair"], solver => Assert.Empty(AwkwardChoices.Except(Labels(Figure(solver)))));
        Assert.Equal(AwkwardChoices.Count, Shapes(Figure("odd"), "ellipse").Count());
        Assert.DoesNotContain(Shapes(Figure("odd"), "polyline"), IsLongLine);
        Assert.Contains(Shapes(Figure("timed"), "polyline"), IsLongLine);

        XElement Figure(string solver) => XElement.Load(Path.Combine(folder, $"error-by-parameters-{solver}.svg"));

        static bool IsLongLine(XElement line) => line.Attribute("points").Value.Trim().Split(' ').Length > 2;

        static IEnumerable<XElement> Shapes(XElement svg, string name) =>
            svg.Descendants().Where(element => element.Name.LocalName == name);

        static IEnumerable<string> Labels(XElement svg) =>
            Shapes(svg, "text").Select(text => text.Value.Replace("\u200B", ""));
    }

    [Fact]
    public void The_list_of_solvers_gives_choices_by_name()
    {
        CatalogEntry[] entries =
        [
            .. CatalogEntry
                .All(new(new Support.ChoosingSolver("anneal", "r", Choice("cooling", "1", "no"))))
                .Where(entry => entry.Name == "anneal"),
        ];

        var json = JsonElement.Parse(CatalogListing.ToJson(entries).ToJsonString())[0].GetProperty("parameters")[0];

        Assert.Contains("(default 1; one of 1, no)", CatalogListing.ToText(entries));
        Assert.Equal(("choice", "1"), (json.Text("type"), json.Text("default")));
        Assert.Equal("""["1","no"]""", json.GetProperty("values").GetRawText());
    }
}
