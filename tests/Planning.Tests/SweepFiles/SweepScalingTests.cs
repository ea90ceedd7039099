using CstGrid.Core;
using CstGrid.Core.Catalog;
using CstGrid.Core.Parameters;
using CstGrid.Core.Solving;
using CstGrid.Planning.Plans;
using CstGrid.Planning.Tests.Schema;

namespace CstGrid.Planning.Tests.SweepFiles;

public sealed class SweepScalingTests : SweepTest
{
    private const string Sizes = """
        instances: [{generate: random, vertices: 10, edges: 20}, {generate: random, vertices: 90, edges: 200}]

        """;

    [Theory]
    [InlineData("restart", "{per-vertex: 0.35}", "4 32")]
    [InlineData("restart", "{per-edge: 0.01}", "0 2")]
    [InlineData("restart", "{Per_Vertex: [1, 2]}", "10 90, 20 180")]
    [InlineData(
        "restart",
        "[7, {per-vertex: {from: 0.1, to: 0.2, step: 0.1}}, {per-edge: 0.1}]",
        "7 7, 1 9, 2 18, 2 20"
    )]
    [InlineData("iterations", "{per-edge: {from: 1, to: 10, factor: 10}}", "20 200, 200 2000")]
    [InlineData("time-limit", "{per-edge: 0.25ms}", "0.005 0.05")]
    public void A_scaled_value_is_one_set_that_is_worked_out_for_each_instance(
        string key,
        string written,
        string expected
    )
    {
        var yaml = Sizes + $"solvers: [{{solver: tabu, {key}: {written}}}]";
        var plan = Load(yaml);
        var parameter = plan.Settings[0].Solver.Parameters.Single(known => known.Name == key);

        Assert.Equal(expected, string.Join(", ", plan.Settings.Select(OnEachInstance)));
        Assert.True(SweepSchemaTests.Fits(yaml.Replace("Per_Vertex", "per-vertex", StringComparison.Ordinal)));

        string OnEachInstance(SolverSetting planned)
        {
            var stored = SolverSetting.FromJson(planned.Solver, planned.Parameters.ToJson());
            return string.Join(
                ' ',
                plan.Instances.Select(each => stored.On(each.Instance.Graph).Parameters.ValueOf(parameter))
            );
        }
    }

    [Fact]
    public void A_scaled_set_has_one_stored_form_and_runs_as_what_it_comes_to()
    {
        var plan = Load(
            Sizes
                + """
                solvers:
                  - {solver: tabu, iterations: {per-vertex: 0.50}, time-limit: {per-edge: 1m}}
                  - {solver: tabu, iterations: 45, time-limit: 12000}
                """
        );
        var scaled = plan.Settings[0];
        var big = plan.Instances[1].Instance;

        Assert.Equal(
            """{"add_tenure":10,"iterations":{"per_vertex":0.5,"rounded":true},"""
                + "\"remove_tenure\":0,\"restart\":400,\"time_limit\":{\"per_edge\":60}}",
            scaled.Parameters.ToJson()
        );
        Assert.Throws<InvalidOperationException>(() => scaled.Parameters.ValueOf(Budget.Iterations));
        Assert.Equal(SolverRunner.Run(big, plan.Settings[1], 1).Tree, SolverRunner.Run(big, scaled, 1).Tree);
        Assert.Equal(45, SolverRunner.Run(big, scaled, 1).Iterations);
        Assert.Equal(TaskBatcher.EstimateSeconds(plan, new(1, 1, 0)), TaskBatcher.EstimateSeconds(plan, new(1, 0, 0)));
    }

    [Fact]
    public void A_value_out_of_range_names_its_instance_unless_that_is_excluded()
    {
        const string Yaml = Sizes + "solvers: [{solver: tabu, time-limit: {per-vertex: [1, 1d]}}]\n";

        Assert.Equal(
            [
                "2: on random-90:edges=200#1, time-limit=86400s/vertex comes to 7776000s with 90 vertices and 200 edges, "
                    + "but must be from 0.001s to 2592000s; change the value or exclude the instance",
            ],
            Mistakes(Yaml)
        );

        var plan = Load(Yaml + "exclude: [{vertices: 90, time-limit: {per-vertex: {from: 1h, to: 9d}}}]");

        Assert.Equal(3, Runs(plan).Length);
        Assert.InRange(TaskBatcher.EstimateSeconds(plan), 100, 100_000);
    }

    [Fact]
    public void A_tuning_checks_the_ends_of_a_scaled_range_also_on_its_test_instances()
    {
        const string Yaml = """
            instances: [{generate: hard, vertices: 100}]
            solvers: [{solver: tabu, time-limit: {per-vertex: {from: 0.01ms, to: 1s, log: true}}}]
            tune: {budget: 9, test: [{generate: hard, vertices: 10}]}
            """;

        Assert.StartsWith(
            "2: on hard-10#1, time-limit=0.00001s/vertex comes to 0.0001s",
            Mistakes(() => LoadTuning(Yaml)).Single(),
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("1", "1/vertex 1/edge")]
    [InlineData("{per-vertex: 1}", "1 1/edge")]
    [InlineData("[{per-edge: {from: 0, to: 2}}, 10]", "1 1/vertex")]
    public void An_exclusion_matches_a_value_as_it_is_written(string excluded, string left)
    {
        var plan = Load(
            OneInstance
                + $"solvers: [{{solver: tabu, restart: [1, {{per-vertex: 1}}, {{per-edge: 1}}]}}]\n"
                + $"exclude: [{{restart: {excluded}}}]"
        );

        Assert.Equal(left, string.Join(' ', Runs(plan).Select(run => run.Split("restart=")[1].Split(' ')[0])));
    }

    [Theory]
    [InlineData("{per-vertex: -1}", "restart per-vertex must be from 0 to")]
    [InlineData("{per-vertex: []}", "'per-vertex' is empty")]
    [InlineData("{per-vertices: 1}", "did you mean 'per-vertex'?")]
    [InlineData("{per-vertex: 1, per-edge: 1}", "'per-edge' cannot stand beside 'per-vertex'")]
    [InlineData("{per-vertex: {per-edge: 1}}", "and only once")]
    [InlineData("{per-vertex: {from: 1, to: 2}}", "needs 'step'")]
    [InlineData("0.1/vertex", "{per-vertex: 0.1}")]
    public void A_mistake_in_a_scaled_value_names_its_cause(string written, string cause) =>
        Assert.Contains(
            cause,
            Mistakes(OneInstance + $"solvers: [{{solver: tabu, restart: {written}}}]").Single(),
            StringComparison.Ordinal
        );

    [Fact]
    public void A_generator_takes_no_scaled_value() =>
        Assert.Throws<InputException>(() =>
            ParameterSet.Parse("random", GeneratorCatalog.Find("random").Parameters, [("edges", "2/vertex")])
        );
}
