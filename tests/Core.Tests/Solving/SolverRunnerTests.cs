using System.Diagnostics;
using CstGrid.Core.Graphs;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;

namespace CstGrid.Core.Tests.Solving;

public class SolverRunnerTests
{
    // A triangle with a tail: every spanning tree has Δ = 1.
    private static readonly Instance Kite = new(new Graph(4, [0, 1, 2, 2], [1, 2, 0, 3]));

    [Theory]
    [InlineData(new[] { 0, 1, 3 }, 0, null, "reported objective 0, but its tree has 1")]
    [InlineData(new[] { 0, 1, 2 }, 1, null, "has a cycle")]
    [InlineData(new[] { 0, 1 }, 1, null, "has 2 edges")]
    [InlineData(new[] { 0, 1, 3 }, 1, 2L, "claimed the bound 2")]
    public void A_wrong_answer_is_refused(int[] tree, long reported, long? bound, string complaint)
    {
        var solver = new FakeSolver(monitor => monitor.Report(0, reported), new Solution(tree, 0, bound));

        Assert.Contains(complaint, Assert.Throws<InvalidOperationException>(() => Run(solver)).Message);
    }

    [Fact]
    public void A_flawed_tree_in_the_middle_of_a_run_is_not_blamed_on_the_input()
    {
        var solver = new FakeSolver(
            monitor => monitor.Report(0, Objective.OfSolverTree(Kite, [0, 1, 2])),
            new Solution([0, 1, 3], 0)
        );

        Assert.Contains("has a cycle", Assert.Throws<InvalidOperationException>(() => Run(solver)).Message);
    }

    [Fact]
    public void Only_strict_improvements_are_recorded()
    {
        var solver = new FakeSolver(
            monitor => Array.ForEach([(0, 3), (1, 3), (2, 4), (3, 1)], step => monitor.Report(step.Item1, step.Item2)),
            new Solution([0, 1, 3], 3)
        );

        Assert.Equal([(0L, 3L), (3L, 1L)], Run(solver).Improvements.Select(step => (step.Iteration, step.Objective)));
    }

    [Theory]
    [InlineData(true, false, false)]
    [InlineData(false, false, true)]
    [InlineData(false, true, false)]
    public void Time_off_the_cpu_counts_only_for_a_solver_that_waits_for_its_work(
        bool worksOnCallingThread,
        bool untimed,
        bool counted
    )
    {
        var pause = TimeSpan.Zero;
        var solver = new FakeSolver(
            monitor =>
            {
                pause = untimed ? monitor.Untimed(Sleep) : Sleep();
                monitor.Report(0, 1);
            },
            new Solution([0, 1, 3], 0)
        )
        {
            WorksOnCallingThread = worksOnCallingThread,
        };

        Assert.Equal(counted, Run(solver).Seconds > pause.TotalSeconds / 2);

        static TimeSpan Sleep()
        {
            var clock = Stopwatch.StartNew();
            Thread.Sleep(500);
            return clock.Elapsed;
        }
    }

    [Fact]
    public void A_time_limit_alone_lifts_the_default_iteration_budget()
    {
        Parameter[] declared = [Budget.Iterations with { Default = 1000 }, Budget.TimeLimit];

        Assert.Equal("""{"iterations":1000}""", ParameterSet.Parse("x", declared, []).ToJson());
        Assert.Equal("""{"time_limit":0.5}""", ParameterSet.Parse("x", declared, [("time-limit", "500ms")]).ToJson());
        Assert.Equal(
            """{"iterations":100,"time_limit":120}""",
            ParameterSet.Parse("x", declared, [("time_limit", "2m"), ("iterations", "1e2")]).ToJson()
        );
    }

    private static RunResult Run(FakeSolver solver) =>
        SolverRunner.Run(Kite, SolverSetting.Parse(solver), seed: 1, new RunOptions());

    private sealed class FakeSolver(Action<RunMonitor> search, Solution answer) : ISolver
    {
        public string Name => "fake";

        public Problem Problem => Problem.Central;

        public string Description => "";

        public IReadOnlyList<Parameter> Parameters => [];

        public bool WorksOnCallingThread { get; init; } = true;

        public double EstimateSeconds(int vertices, int edges, ParameterSet parameters) => 0;

        public Solution Solve(Instance instance, ParameterSet parameters, long seed, RunMonitor monitor)
        {
            if (instance == Kite)
            {
                search(monitor);
            }

            return answer;
        }
    }
}
