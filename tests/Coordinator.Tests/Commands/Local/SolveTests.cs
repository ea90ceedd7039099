using System.Diagnostics;
using System.Text.Json;
using System.Xml.Linq;
using CstGrid.Support;

namespace CstGrid.Coordinator.Tests.Commands.Local;

public sealed class SolveTests : IDisposable
{
    private const string Complete = "a b\na c\na d\nb c\nb d\nc d\n";

    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_generated_graph_is_solved_and_proven_from_the_bare_file()
    {
        await _folder.SucceedAsync("generate", "hard", "--set", "vertices=20", "--seed", "3", "--output", "hard.col");

        var answer = (
            await _folder.SucceedAsync(
                "solve",
                "hard.col",
                "--solver",
                "tabu",
                "--seed",
                "5",
                "--json",
                "--trace",
                "trace.csv"
            )
        ).Json;

        Assert.Equal(
            "20 74 tabu 5 10 10 0 True",
            Values(answer, "vertices", "edges", "solver", "seed", "objective", "lower_bound", "gap", "optimal")
        );
        Assert.InRange(answer.GetProperty("seconds_to_best").GetDouble(), 0, answer.GetProperty("seconds").GetDouble());
        var edges = File.ReadAllLines(_folder.PathOf("hard.col"));
        Assert.Equal(
            19,
            answer
                .GetProperty("tree")
                .EnumerateArray()
                .Count(edge => edges.Contains($"e {edge[0].GetInt32()} {edge[1].GetInt32()}"))
        );

        var iterations = answer.GetProperty("iterations").GetInt32();
        var trace = File.ReadAllLines(_folder.PathOf("trace.csv"));
        Assert.InRange(iterations, 1, 999);
        Assert.Equal(
            ("iteration,objective,best", iterations + 2, $"{iterations},10,10"),
            (trace[0], trace.Length, trace[^1])
        );
    }

    [Fact]
    public async Task Without_a_proof_nothing_is_called_optimal()
    {
        await _folder.SucceedAsync("generate", "hard", "--set", "vertices=20", "--output", "hard.col");

        var text = (await _folder.SucceedAsync("solve", "hard.col", "--solver", "random", "--time-limit", "1s")).Output;

        Assert.DoesNotContain("optimal", text, StringComparison.Ordinal);
        Assert.Matches(@"lower bound +10\ngap +[1-9]", text);
        Assert.Equal(19, text.Split(" -- ").Length - 1);
    }

    [Fact]
    public async Task Without_a_named_solver_an_attempt_proves_what_the_bound_cannot()
    {
        await GenerateMeshAsync();

        var proven = (await _folder.SucceedAsync("solve", "mesh.col", "--json")).Json;
        var unproven = (await _folder.SucceedAsync("solve", "mesh.col", "--json", "--prove", "none")).Json;
        var named = (await _folder.SucceedAsync("solve", "mesh.col", "--json", "--solver", "rebuild")).Json;

        Assert.Equal("True solver", Values(proven, "optimal", "tree_from"));
        Assert.Equal("""{"work":2}""", Values(proven.GetProperty("attempt"), "parameters"));
        Assert.Equal(Values(unproven, "tree", "iterations"), Values(proven, "tree", "iterations"));
        Assert.All([unproven, named], answer => Assert.Equal("False ", Values(answer, "optimal", "attempt")));
    }

    [Theory]
    [InlineData("--solver random --prove 1m")]
    [InlineData("--set iterations=0")]
    public async Task A_chosen_solver_keeps_its_own_tree_and_the_better_one_comes_beside_it(string flags)
    {
        await GenerateMeshAsync();

        var answer = (await _folder.SucceedAsync(["solve", "mesh.col", "--json", .. flags.Split(' ')])).Json;

        var attempt = answer.GetProperty("attempt");
        Assert.Equal("False solver", Values(answer, "optimal", "tree_from"));
        Assert.Equal(Values(answer, "solver_objective"), Values(answer, "objective"));
        Assert.Equal(Values(attempt, "objective"), Values(answer, "lower_bound"));
        Assert.Equal(35, attempt.GetProperty("better_tree").GetArrayLength());
        Assert.NotEqual(Values(answer, "tree"), Values(attempt, "better_tree"));
    }

    // The solver's limit ends it before its greedy start, which the attempt gets past.
    [Theory]
    [InlineData("--index 1", "attempt")]
    [InlineData("--seed 1", "solver")]
    [InlineData("--full-budget", "solver")]
    [InlineData("--trace trace.csv", "solver")]
    public async Task A_flag_about_the_solvers_run_keeps_its_tree(string flags, string source)
    {
        await GenerateMeshAsync(rows: 100, columns: 100);

        string[] solve = ["solve", "mesh.col", "--time-limit", "1ms", "--prove", "300ms", "--json"];
        var answer = (await _folder.SucceedAsync([.. solve, .. flags.Split(' ')])).Json;

        Assert.NotEqual(Values(answer, "solver_objective"), Values(answer.GetProperty("attempt"), "objective"));
        Assert.Equal(source, Values(answer, "tree_from"));
    }

    [Theory]
    [InlineData("10 -2\n-2 0\n", "[[10,-2],[-2,0]]")]
    [InlineData("1 007\n007 7\n", """[["1","007"],["007","7"]]""")]
    [InlineData("1 9007199254740993\n", """[["1","9007199254740993"]]""")]
    public async Task Ids_are_numbers_only_when_all_are_plain_integers(string graph, string tree)
    {
        var answer = (await _folder.Start("cstgrid", "solve", "-", "--json").FinishAsync(graph)).Expect(0).Json;

        Assert.Equal($"rebuild {tree}", Values(answer, "solver", "tree"));
    }

    [Fact]
    public async Task Regret_comes_with_its_worst_case_and_its_gain_on_the_midpoint_tree()
    {
        // The expected values come from listing all eight trees.
        _folder.Write("links.csv", "u,v,lower,upper\na,b,0,9.5\na,c,3.5,8.5\na,d,0,5\nb,c,0.5,7.5\nc,d,3,6\n");

        var answer = (await _folder.SucceedAsync("solve", "links.csv", "--problem", "regret", "--json")).Json;

        Assert.Equal(
            "memetic 8 22 10 2 20",
            Values(
                answer,
                "solver",
                "objective",
                "worst_case_cost",
                "midpoint_regret",
                "gain_on_midpoint",
                "gain_on_midpoint_percent"
            )
        );
    }

    [Theory]
    [InlineData("--time-limit 1s", "memetic")]
    [InlineData("--set restart=10", "tabu")]
    public async Task Setting_a_parameter_without_a_solver_still_means_tabu_for_regret(string flags, string solver)
    {
        _folder.Write("links.txt", "a b 0 3\nb c 1 2\na c 0 4\n");

        string[] solve = ["solve", "links.txt", "--problem", "regret", "--json"];
        var answer = (await _folder.SucceedAsync([.. solve, .. flags.Split(' ')])).Json;

        Assert.Equal(solver, Values(answer, "solver"));
    }

    [Fact]
    public async Task One_graph_of_many_is_chosen_and_named_and_the_tree_and_chart_are_written()
    {
        _folder.Write("some.g6", "Bw\nC~\n");

        var outcome = await _folder.SucceedAsync(
            "solve",
            "some.g6",
            "--index",
            "2",
            "--output",
            "tree.graphml",
            "--trace",
            "trace.svg"
        );

        Assert.Contains("took graph 2 of 2", outcome.Errors, StringComparison.Ordinal);
        Assert.Contains("proven optimal", outcome.Output, StringComparison.Ordinal);
        Assert.Equal(
            3,
            XDocument
                .Load(_folder.PathOf("tree.graphml"))
                .Descendants()
                .Count(element => element.Name.LocalName == "edge")
        );
        Assert.Equal("svg", XDocument.Load(_folder.PathOf("trace.svg")).Root.Name.LocalName);
    }

    [Theory]
    [InlineData("--output g.txt", "it is the input file")]
    [InlineData("--trace missing/t.csv", "its folder does not exist")]
    [InlineData("--output t.csv --trace ./t.csv", "the same file")]
    [InlineData("--output - --json", "only one of")]
    [InlineData("--output t.txt --index 2", "holds one graph")]
    [InlineData("--prove soon", "prove must be auto, none, or a duration")]
    [InlineData("--set restrt=3", "did you mean 'restart'")]
    public async Task A_wrong_flag_is_refused_before_solving_and_leaves_no_file(string flags, string cause)
    {
        _folder.Write("g.txt", Complete);

        var outcome = (
            await _folder.RunAsync([
                "solve",
                "g.txt",
                "--solver",
                "tabu",
                "--full-budget",
                "--time-limit",
                "1h",
                .. flags.Split(' '),
            ])
        ).Expect(2);

        Assert.Contains(cause, outcome.Errors, StringComparison.Ordinal);
        Assert.Equal(Complete, File.ReadAllText(Assert.Single(Directory.GetFileSystemEntries(_folder.Folder))));
    }

    [Fact]
    public async Task An_interrupted_search_prints_and_writes_its_best_tree()
    {
        _folder.Write("g.txt", Complete);
        var program = _folder.Start(
            "cstgrid",
            "solve",
            "g.txt",
            "--solver",
            "tabu",
            "--full-budget",
            "--time-limit",
            "1h",
            "--json",
            "--output",
            "tree.txt",
            "--trace",
            "t.csv"
        );
        var waited = Stopwatch.StartNew();
        while (
            !new DirectoryInfo(_folder.Folder).GetFiles(".*").Any(partTrace => partTrace.Length > 0)
            && waited.Elapsed.TotalMinutes < 2
        )
        {
            await Task.Delay(20);
        }

        // A test run in the background inherits an ignored SIGINT; both signals take the same path.
        program.Signal("TERM");
        var answer = (await program.FinishAsync()).Expect(130).Json;

        Assert.Equal("2 True", Values(answer, "objective", "interrupted"));
        Assert.Equal(3, File.ReadAllLines(_folder.PathOf("tree.txt")).Count(line => !line.StartsWith('#')));
    }

    private async Task GenerateMeshAsync(int rows = 6, int columns = 6)
    {
        string[] size = ["--set", $"rows={rows}", "--set", $"columns={columns}"];
        await _folder.SucceedAsync(["generate", "grid", .. size, "--output", "mesh.col"]);
    }

    private static string Values(JsonElement answer, params string[] keys) =>
        string.Join(' ', keys.Select(key => answer.GetProperty(key).ToString()));
}
