using System.Text.Json;
using CstGrid.Analysis.SingleRuns;
using CstGrid.Coordinator.Commands.Local;
using CstGrid.Core.Catalog;
using CstGrid.Core.Graphs;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;

namespace CstGrid.Coordinator.Tests.Commands.Local;

public sealed class AnswerTests
{
    private static readonly Instance Triangle = new(new Graph(3, [0, 1, 0], [1, 2, 2]));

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
