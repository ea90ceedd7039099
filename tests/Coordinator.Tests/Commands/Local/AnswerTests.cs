using System.Text.Json;
using CstGrid.Analysis.SingleRuns;
using CstGrid.Coordinator.Commands.Local;
using CstGrid.Core.Catalog;
using CstGrid.Core.Graphs;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;
using CstGrid.Exact;

namespace CstGrid.Coordinator.Tests.Commands.Local;

public sealed class AnswerTests
{
    private static readonly Instance Triangle = new(new Graph(3, [0, 1, 0], [1, 2, 2]));

    // The first three edges of this complete graph are a path, with Δ = 3. A star has the optimum, 2.
    private static readonly Instance Complete = new(new Graph(4, [0, 1, 2, 0, 0, 1], [1, 2, 3, 2, 3, 3]));
    private static readonly SolverCatalog Solvers = new([]);
    private static readonly ISolver Prover = ProofAttempt.For(Problem.Central);

    [Theory]
    [InlineData(true, 2, "attempt", "it found this tree, and the solver reached 3")]
    [InlineData(false, 3, "solver", "it reached 2 with a tree of its own")]
    public void A_better_tree_is_kept_and_credited_to_the_attempt(bool mayReplace, int value, string from, string says)
    {
        List<long> traced = [];
        var options = new RunOptions { Trace = (_, objective) => traced.Add(objective) };
        var answer = Find(iterations: "0", options, mayReplace);
        using var json = new MemoryStream();
        using var text = new StringWriter();

        AnswerJson.Write(json, "g.txt", answer);
        AnswerText.WriteSummary(text, "g.txt", answer);

        var written = JsonDocument.Parse(json.ToArray()).RootElement;
        Assert.Equal(value, Objective.Of(Complete, answer.Tree));
        Assert.Equal(value, written.GetProperty("objective").GetInt32());
        Assert.Equal(mayReplace, written.GetProperty("optimal").GetBoolean());
        Assert.Equal(3, written.GetProperty("solver_objective").GetInt32());
        Assert.Equal(from, written.GetProperty("tree_from").GetString());
        Assert.Contains(says, text.ToString(), StringComparison.Ordinal);
        Assert.Equal([3], traced);
    }

    [Fact]
    public void No_attempt_follows_a_run_that_met_the_bound() =>
        Assert.Null(Find(iterations: "100", new RunOptions()).Attempt);

    [Fact]
    public void No_attempt_follows_an_interrupted_run()
    {
        using var source = new CancellationTokenSource();
        var options = new RunOptions { Cancellation = source.Token, Trace = (_, _) => source.Cancel() };

        var answer = Find(iterations: "100", options);

        Assert.True(answer is { Interrupted: true, IsOptimal: false, Attempt: null });
    }

    [Theory]
    [InlineData("1h", """{"work":2}""")]
    [InlineData("50ms", """{"work":0.05}""")]
    [InlineData("1ms", """{"work":0.002}""")]
    public void A_time_limit_shortens_an_attempt_that_was_not_asked_for(string limit, string effort)
    {
        var choice = SolverChoice.ParseAttempt(Prover, prove: null, limit, namesSolver: false, studiesRun: false);

        Assert.Equal(effort, choice.Setting.Parameters.ToJson());
        Assert.True(choice.MayReplaceTree);
    }

    [Theory]
    [InlineData("auto", """{"work":2}""")]
    [InlineData("30s", """{"time_limit":30}""")]
    public void An_attempt_that_was_asked_for_gets_its_whole_effort(string prove, string effort)
    {
        var choice = SolverChoice.ParseAttempt(Prover, prove, "50ms", namesSolver: true, studiesRun: false);

        Assert.Equal(effort, choice.Setting.Parameters.ToJson());
        Assert.False(choice.MayReplaceTree);
    }

    [Fact]
    public void A_solver_without_a_tree_gives_nulls_and_the_larger_bound()
    {
        var answer = Answer.Find(
            Triangle,
            SolverSetting.Parse(new BoundOnly()),
            1,
            new RunOptions(),
            stopAtBound: true,
            new SolverCatalog([])
        );
        using var json = new MemoryStream();
        using var text = new StringWriter();

        AnswerJson.Write(json, "g.txt", answer);
        AnswerText.Write(text, "g.txt", answer, withTree: true, shorten: false);

        var written = JsonDocument.Parse(json.ToArray()).RootElement;
        Assert.All(["objective", "gap", "gap_percent", "seconds_to_best", "tree"], key =>
            Assert.Equal(JsonValueKind.Null, written.GetProperty(key).ValueKind)
        );
        Assert.Equal(
            (2, false),
            (written.GetProperty("lower_bound").GetInt32(), written.GetProperty("optimal").GetBoolean())
        );
        Assert.Contains("stopped before it found a tree", text.ToString(), StringComparison.Ordinal);
    }

    private static Answer Find(string iterations, RunOptions options, bool mayReplace = true)
    {
        var rebuild = SolverSetting.Parse(Solvers.Find(Problem.Central, "rebuild"), ("iterations", iterations));
        var attempt = new AttemptChoice(SolverSetting.Parse(Prover, ("work", "2")), mayReplace);
        return Answer.Find(Complete, rebuild, seed: 1, options, stopAtBound: true, Solvers, attempt);
    }

    /// <summary>Claims a bound above the general one, so that the test can tell the two apart.</summary>
    private sealed class BoundOnly : ISolver
    {
        public string Name => "bound-only";

        public Problem Problem => Problem.Central;

        public string Description => "";

        public IReadOnlyList<Parameter> Parameters => [];

        public double EstimateSeconds(int vertices, int edges, ParameterSet parameters) => 0;

        public Solution Solve(Instance instance, ParameterSet parameters, long seed, RunMonitor monitor) =>
            new(Tree: null, Iterations: 0, LowerBound: 2);
    }
}
