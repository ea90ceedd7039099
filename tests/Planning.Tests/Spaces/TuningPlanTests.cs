using CstGrid.Core.Problems;
using CstGrid.Core.Solving;
using CstGrid.Planning.Spaces;
using CstGrid.Planning.Tests.Schema;

namespace CstGrid.Planning.Tests.Spaces;

public sealed class TuningPlanTests : SweepTest
{
    private const string Tune = "tune: {budget: 500}\n";

    [Fact]
    public void A_tuning_has_its_section_and_spaces_too_large_to_expand()
    {
        const string Yaml = """
            instances: [{generate: random, vertices: 20, edges: 40, copies: 2}]
            solvers:
              - solver: tabu
                iterations: [50]
                add-tenure: {from: 0, to: 1e6}
                restart: {from: 1, to: 1e9, log: true}
              - greedy
            tune:
              budget: 1.5h
              metric: seconds
              seed: 7
              test: [{generate: random, vertices: 20, edges: 40, seed: 3}]
            """;

        var plan = LoadTuning(Yaml);

        Assert.Equal(
            (new TuningBudget(null, TimeSpan.FromMinutes(90)), "seconds", 7),
            (plan.Budget, plan.Metric, plan.Seed)
        );
        Assert.Null(plan.Seeds);
        Assert.Equal(2, plan.Instances.Count);
        Assert.EndsWith("#3", plan.TestInstances.Single().Name, StringComparison.Ordinal);
        Assert.Equal(["restart", "add-tenure"], plan.Spaces[0].Axes.Select(axis => axis.Parameter.Name));
        Assert.Equal([(3, 1_000_001e9), (7, 1)], plan.Spaces.Select(space => (space.Line, space.Size)));
        Assert.Empty(Notices);
        Assert.True(SweepSchemaTests.Fits(Yaml));
    }

    [Fact]
    public void A_space_knows_its_own_sets_and_whether_the_defaults_are_among_them()
    {
        var plan = LoadTuning(
            OneInstance
                + Tune
                + """
                seeds: [4, 5]
                solvers:
                  - {solver: tabu, iterations: 50, add-tenure: [0, 10]}
                  - {solver: tabu, iterations: 60, add-tenure: [0, 5]}
                  - {solver: tabu, time-limit: [1, 2]}
                """
        );
        var space = plan.Spaces[0];

        Assert.Equal((new TuningBudget(500, null), null, 1), (plan.Budget, plan.Metric, plan.Seed));
        Assert.Equal([4, 5], plan.Seeds);
        Assert.Equal("tabu iterations=50 restart=400 add-tenure=10 remove-tenure=0", space.Defaults.ToString());
        Assert.Equal(
            [
                [0.75],
                null,
                null,
            ],
            plan.Spaces.Select(each => each.PointOf(each.Defaults))
        );
        Assert.Equal(
            [
                [0.25],
                null,
                null,
            ],
            plan.Spaces.Select(each => each.PointOf(space.At([0.1])))
        );
    }

    [Fact]
    public void Exclusions_apply_to_sets_that_were_never_listed()
    {
        var plan = LoadTuning(
            """
            instances: [{generate: hard, vertices: [10, 12]}]
            solvers: [{solver: tabu, add-tenure: {from: 0, to: 9}, time-limit: {from: 1, to: 9}}, greedy]
            seeds: [1, 2]
            exclude:
              - {time-limit: {from: 2, to: 3}}
              - {add-tenure: [1, 2], vertices: [10, 14]}
              - {add-tenure: 2, vertices: 12}
              - {add-tenure: [3, 4], seed: 1}
              - {add-tenure: 4, seed: 2}
              - {solver: greedy}
            tune: {budget: 9, test: [{generate: hard, vertices: [14, 16]}]}
            """
        );

        Assert.Equal(
            [true, true, false, true, false],
            Enumerable.Range(0, 5).Select(tenure => plan.Allows(Tabu(tenure)))
        );
        Assert.False(plan.Allows(Tabu(0, timeLimit: "2.718")));
        Assert.Equal([false, true, false, true], Enumerable.Range(0, 4).Select(at => plan.Includes(at, Tabu(1), 1)));
        Assert.Equal([false, true], plan.Seeds.Select(seed => plan.Includes(0, Tabu(3), seed)));
        Assert.Equal("tabu", plan.Spaces.Single().Solver.Name);
        Assert.EndsWith(":2: exclude leaves this item no run", Notices.Single(), StringComparison.Ordinal);

        static SolverSetting Tabu(int tenure, string timeLimit = "5") =>
            SolverSetting.Parse(
                Solvers.Find(Problem.Central, "tabu"),
                ("add-tenure", $"{tenure}"),
                ("time-limit", timeLimit)
            );
    }

    [Fact]
    public void A_sample_makes_the_space_just_the_sets_that_a_run_would_make()
    {
        const string Yaml = OneInstance + Tune + "solvers: [{solver: tabu, restart: {from: 1, to: 999}, sample: 4}]";

        var space = LoadTuning(Yaml).Spaces.Single();

        Assert.Equal(4, space.Size);
        Assert.Equal(
            Load(Yaml).Settings.Select(setting => setting.ToString()).Order(),
            Enumerable.Range(0, 1000).Select(step => space.At([step / 999.0]).ToString()).Distinct().Order()
        );
        Assert.NotNull(space.PointOf(space.At([0.5])));
        Assert.Null(space.PointOf(space.Defaults));
    }

    [Fact]
    public void A_run_passes_over_the_section_but_needs_steps()
    {
        const string Section = "tune: {budget: 9, test: [missing.col]}\n";

        Assert.Single(Load(OneInstance + OneSolver + Section).Settings);
        Assert.Equal(
            [
                "3: the range of time-limit needs 'step' or 'factor'; to draw values from it, "
                    + "add 'sample: 50' to the item, or use 'cstgrid tune'",
            ],
            Mistakes(OneInstance + Section + "solvers: [{solver: tabu, time-limit: {from: 1, to: 2}}]")
        );
    }

    [Theory]
    [InlineData("", "1: a tuning needs 'tune' with a budget")]
    [InlineData("tune: 500", "3: a tuning needs 'tune' with a budget")]
    [InlineData("tune: {seed: 1}", "3: tune needs 'budget'")]
    [InlineData("tune: {budget: 0}", "budget must be from 1 to")]
    [InlineData("tune: {budget: 2.5}", "a number of runs, such as 500, or solver time")]
    [InlineData("tune: {budget: 500 runs}", "a number of runs, such as 500, or solver time")]
    [InlineData("tune: {budget: 9, metric: eror}", "did you mean 'error'?")]
    [InlineData("tune: {budget: 9, tests: []}", "did you mean 'test'?")]
    [InlineData("tune: {budget: 9, test: [missing.col]}", "missing.col")]
    [InlineData(
        "tune: {budget: 9, test: [{generate: hard, vertices: 10, name: x}]}",
        "x-10#1 is the same graph as hard-10#1"
    )]
    [InlineData("tune: {budget: 9, test: [{generate: complete, vertices: 10, name: hard}]}", "two different instances")]
    [InlineData(Tune + "exclude: [{solver: tabu}]", "4: exclude leaves no run")]
    public void A_mistake_in_a_tuning_names_its_cause(string section, string cause) =>
        Assert.Contains(
            cause,
            Mistakes(() => LoadTuning(OneInstance + OneSolver + section)).Single(),
            StringComparison.Ordinal
        );

    [Fact]
    public void A_test_file_is_known_by_its_content_and_not_by_its_name()
    {
        Folder.Write("train/a.txt", Triangle);
        Folder.Write("new/a.txt", Triangle + "3 4\n");
        Folder.Write("copy/b.txt", "1 2\n3 1\n2 3\n");
        const string Start = OneSolver + "instances: [train/a.txt]\n";

        Assert.Equal(
            "new/a.txt",
            LoadTuning(Start + "tune: {budget: 9, test: [new/a.txt]}").TestInstances.Single().Name
        );
        Assert.Equal(
            ["3: test instance b.txt is the same graph as a.txt from line 2, which is tuned on"],
            Mistakes(() => LoadTuning(Start + "tune: {budget: 9, test: [copy/b.txt]}"))
        );
    }

    [Theory]
    [InlineData("{solver: greedy}")]
    [InlineData("{solver: tabu, time-limit: 1.5}")]
    [InlineData("{solver: tabu, time-limit: {per-edge: 2ms}, iterations: 1e15, add-tenure: {per-vertex: 0.125}}")]
    public void A_snippet_reads_back_to_the_same_set(string item)
    {
        var setting = Load(OneInstance + $"solvers: [{item}]").Settings.Single();

        var snippet = OneInstance + SweepSnippet.Of(setting);

        Assert.Equal(setting.Parameters.ToJson(), Load(snippet).Settings.Single().Parameters.ToJson());
        Assert.True(SweepSchemaTests.Fits(snippet));
    }
}
