using System.Text;
using CstGrid.Core;
using CstGrid.Core.Bounds;
using CstGrid.Core.Catalog;
using CstGrid.Core.Graphs;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;
using CstGrid.Formats;
using CstGrid.Formats.Loading;

namespace CstGrid.Library.Tests;

/// <summary>What docs/library.md promises.</summary>
public class ApiTests
{
    private static readonly Graph K4 = new(4, from: [0, 0, 0, 1, 1, 2], to: [1, 2, 3, 2, 3, 3]);
    private static readonly Graph Triangle = new(3, from: [0, 1, 2], to: [1, 2, 0]);
    private static readonly Instance UncertainTriangle = new(Triangle, new IntervalCosts([1, 2, 3], [4, 6, 5]));

    [Fact]
    public void A_graph_built_in_code_is_solved()
    {
        var instance = new Instance(K4);
        var result = SolverRunner.Run(instance, Setting(Problem.Central, "tabu", "100"), seed: 1);

        // A star leaves a triangle, of rank 2, and a path leaves a path, of rank 3.
        Assert.Equal(2, result.Objective);
        Assert.Equal(2, Objective.Of(instance, result.Tree));
        Assert.Equal(3, Objective.Of(instance, [0, 3, 5]));
        Assert.Equal(2, LowerBound.Of(instance));
    }

    [Fact]
    public void Costs_make_it_the_regret_problem()
    {
        var result = SolverRunner.Run(UncertainTriangle, Setting(Problem.Regret, "tabu", "100"), seed: 1);

        Assert.Equal(3, Objective.Of(UncertainTriangle, [0, 1]));
        Assert.Equal(3, Objective.Of(UncertainTriangle, [0, 2]));
        Assert.Equal(5, Objective.Of(UncertainTriangle, [1, 2]));
        Assert.Equal(3, result.Objective);
        Assert.InRange(LowerBound.Of(UncertainTriangle), 1, 3);
    }

    [Fact]
    public void A_stream_is_read_with_its_names_and_costs_in_whole_units()
    {
        using var csv = new MemoryStream(Encoding.UTF8.GetBytes("from,to,lower,upper\na,b,1,2.5\nb,c,2,3\n"));
        var options = new GraphReadOptions { Problem = Problem.Regret };
        var instance = Assert.Single(GraphFile.Read(csv, "roads.csv", options)).Instance;

        Assert.Equal(["a", "b", "c"], instance.VertexNames);
        Assert.Equal(2.5m, Units.ToValue(instance.Costs.Upper[0], instance.Decimals));
    }

    [Fact]
    public void Progress_is_told_each_improvement_once()
    {
        var seen = new List<Improvement>();
        var options = new RunOptions { Progress = seen.Add };
        var result = SolverRunner.Run(Hard(), Setting(Problem.Central, "tabu", "200"), seed: 1, options);

        Assert.True(seen.Count > 1);
        Assert.Equal(result.Improvements, seen);
    }

    [Fact]
    public void Cancelling_gives_the_best_tree_so_far()
    {
        using var source = new CancellationTokenSource();
        var options = new RunOptions { Progress = _ => source.Cancel(), Cancellation = source.Token };
        var instance = Hard();
        var result = SolverRunner.Run(instance, Setting(Problem.Central, "tabu", "1e12"), seed: 1, options);

        Assert.InRange(result.Iterations, 0, 1_000_000);
        Assert.Equal(result.Objective, Objective.Of(instance, result.Tree));
    }

    [Fact]
    public void A_cancelled_bound_throws() =>
        Assert.ThrowsAny<OperationCanceledException>(() => LowerBound.Of(Hard(), new(canceled: true)));

    [Fact]
    public void The_seed_decides_the_tree()
    {
        var setting = Setting(Problem.Central, "tabu", "10");
        int[] TreeOf(long seed) => SolverRunner.Run(Hard(), setting, seed).Tree;

        Assert.Equal(TreeOf(1), TreeOf(1));
        Assert.NotEqual(TreeOf(1), TreeOf(2));
    }

    [Theory]
    [InlineData(new[] { 0, 1 }, "the tree has 2 edges, but spanning the graph takes 3")]
    [InlineData(new[] { 0, 1, 3 }, "the tree has a cycle, which edge 3 closes")]
    [InlineData(new[] { 0, 1, 6 }, "the tree has edge 6, but the 6 edges count from 0")]
    public void Edges_that_are_no_tree_are_refused(int[] edges, string cause)
    {
        var error = Assert.Throws<InputException>(() => Objective.Of(new Instance(K4), edges));
        Assert.Equal(cause, error.Message);
    }

    [Fact]
    public void Other_mistakes_are_input_errors_too()
    {
        var central = Setting(Problem.Central, "tabu", "1");
        Assert.Throws<InputException>(() => SolverRunner.Run(UncertainTriangle, central, seed: 1));
        Assert.Throws<InputException>(() => new Graph(2, [0], [2]));
        Assert.Throws<InputException>(() => new IntervalCosts([2], [1]));
        Assert.Throws<InputException>(() => new Instance(K4, UncertainTriangle.Costs));
        Assert.Throws<InputException>(() => Setting(Problem.Central, "tabou", "1"));
        Assert.Throws<InputException>(() => Setting(Problem.Central, "tabu", "many"));
        Assert.Throws<InputException>(() => GraphFile.Read("no-such-file.csv"));
    }

    [Fact]
    public void A_value_for_an_undeclared_parameter_is_refused() =>
        Assert.Throws<ArgumentException>(() => ParameterSet.Create([], new Dictionary<string, decimal> { ["x"] = 1 }));

    [Fact]
    public void A_solver_of_ones_own_is_run_and_checked()
    {
        var setting = SolverSetting.Parse(new StarSolver());
        var result = SolverRunner.Run(new Instance(K4), setting, seed: 1);

        Assert.Equal([0, 1, 2], result.Tree);
        Assert.Equal(2, Assert.Single(result.Improvements).Objective);
    }

    private static SolverSetting Setting(Problem problem, string solver, string iterations) =>
        SolverSetting.Parse(new SolverCatalog().Find(problem, solver), ("iterations", iterations));

    private static Instance Hard()
    {
        var generator = GeneratorCatalog.Find("hard");
        var parameters = ParameterSet.Parse("generator hard", generator.Parameters, [("vertices", "30")]);
        return generator.Generate(parameters, seed: 1).Instance;
    }

    private sealed class StarSolver : ISolver
    {
        public string Name => "star";

        public Problem Problem => Problem.Central;

        public string Description => "The star at vertex 0 of a complete graph.";

        public IReadOnlyList<Parameter> Parameters => [];

        public double EstimateSeconds(int vertices, int edges, ParameterSet parameters) => 0;

        public Solution Solve(Instance instance, ParameterSet parameters, long seed, RunMonitor monitor)
        {
            var graph = instance.Graph;
            int[] star = [.. Enumerable.Range(0, graph.EdgeCount).Where(edge => graph.From[edge] == 0)];
            monitor.Report(0, Objective.Of(instance, star));
            return new Solution(star, Iterations: 0);
        }
    }
}
