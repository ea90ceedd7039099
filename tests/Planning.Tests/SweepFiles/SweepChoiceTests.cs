using CstGrid.Core.Catalog;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;
using CstGrid.Planning.Schema;
using CstGrid.Planning.Spaces;
using CstGrid.Planning.Tests.Schema;
using CstGrid.Support;
using Json.Schema;
using static CstGrid.Support.ChoosingSolver;

namespace CstGrid.Planning.Tests.SweepFiles;

public sealed class SweepChoiceTests : SweepTest
{
    private const string ThreeSolvers = """
        solvers:
          - {solver: anneal, cooling: [linear, geometric]}
          - {solver: quench, cooling: [geometric, 1]}
          - {solver: melt, cooling: [1, 2]}

        """;

    private const string TwoShapes = "instances: [{generate: hard, vertices: 10, shape: [1, 2]}]\n";

    private static readonly Parameter Mode = Choice("mode", [.. AwkwardChoices, "null"]);

    private static readonly SolverCatalog WithChoices = new(
        new ChoosingSolver("anneal", "r1", Choice("cooling", "linear", "geometric")),
        new ChoosingSolver("quench", "r1", Choice("cooling", "geometric", "1", "linear")),
        new ChoosingSolver("melt", "r1", Number("cooling")),
        new ChoosingSolver("odd", "r1", Mode),
        new ChoosingSolver("clash", "r1", Choice("shape", "round", "flat"), Choice("vertices", "all", "some"))
    );

    private static readonly JsonSchema Schema = JsonSchema.FromText(SweepSchema.Build(WithChoices).ToJsonString());

    private protected override SolverCatalog Catalog => WithChoices;

    [Fact]
    public void A_snippet_reads_back_to_the_same_choice()
    {
        var odd = WithChoices.Find(Problem.Central, "odd");

        Assert.All(Mode.Choices.Select(choice => SolverSetting.Parse(odd, ("mode", choice))), setting =>
            Assert.Equal(setting.ToString(), Load(OneInstance + SweepSnippet.Of(setting)).Settings.Single().ToString())
        );
    }

    [Fact]
    public void Choices_stay_text_whatever_YAML_would_make_of_them()
    {
        const string Yaml =
            OneInstance
            + """
                solvers:
                  - solver: odd
                    mode: [1, true, no, 1e3, 010, a b, <b>x</b>, =cmd, a_b%, 'x_{1}', it's "ü" \, 'a,b', 'null']
                """;

        Assert.Equal(Mode.Choices, Load(Yaml).Settings.Select(setting => setting.Parameters.ChoiceOf(Mode)));
        Assert.True(SweepSchemaTests.Fits(Yaml, Schema));
    }

    [Theory]
    [InlineData("geometric", "anneal linear, quench 1, melt 1, melt 2")]
    [InlineData("1", "anneal linear, anneal geometric, quench geometric, melt 2")]
    [InlineData("[linear, {from: 1, to: 2, step: 1}]", "anneal geometric, quench geometric, quench 1")]
    public void Each_solver_reads_an_excluded_value_in_its_own_way(string values, string left)
    {
        var runs = Runs(Load($"{OneInstance}{ThreeSolvers}exclude: [{{cooling: {values}}}]"));

        var settings = runs.Select(run => string.Join(' ', run.Split(' ')[1..3]).Replace("cooling=", ""));
        Assert.Equal(left, string.Join(", ", settings));
    }

    [Theory]
    [InlineData(
        "solvers:\n- solver: anneal\n  cooling:\n  - linear\n  - geometrc",
        "6: cooling has no choice 'geometrc'; did you mean 'geometric'?"
    )]
    [InlineData(
        ThreeSolvers + "exclude: [{cooling: linaer}]",
        "6: cooling has no choice 'linaer'; did you mean 'linear'?"
    )]
    [InlineData("solvers: [{solver: odd, mode: 1000}]", "2: mode has no choice '1000'")]
    [InlineData("solvers: [{solver: odd, mode: [no, null]}]", "2: mode needs a choice, such as '1', but has nothing")]
    [InlineData("solvers: [{solver: odd, mode: {from: 1, to: 2}}]", "2: mode needs a choice")]
    public void A_wrong_choice_is_reported_with_its_line(string yaml, string mistake) =>
        Assert.StartsWith(mistake, Assert.Single(Mistakes(OneInstance + yaml)));

    [Theory]
    [InlineData(ThreeSolvers + "exclude: [{cooling: [linear, geometric]}, {cooling: 0.5}]", true)]
    [InlineData("solvers: [clash]\nexclude: [{param-vertices: some, shape: flat, instance-shape: 2}]", true)]
    [InlineData(ThreeSolvers + "exclude: [{cooling: linaer}]", false)]
    [InlineData("solvers: [{solver: anneal, cooling: [linear, 1]}]", false)]
    [InlineData("solvers: [{solver: anneal, cooling: {from: 0, to: 1}}]", false)]
    public void The_schema_knows_the_choices(string yaml, bool fits) =>
        Assert.Equal(fits, SweepSchemaTests.Fits(OneInstance + yaml, Schema));

    [Fact]
    public void A_solver_that_the_sweep_does_not_run_takes_no_key_from_a_generator()
    {
        var runs = Runs(Load(TwoShapes + OneSolver + "exclude: [{shape: 2}]"));

        Assert.StartsWith("hard-10#1 tabu", Assert.Single(runs));
        Assert.Empty(Notices);
    }

    [Fact]
    public void A_prefix_tells_a_parameter_from_a_key_of_the_same_name()
    {
        var plan = Load(
            TwoShapes
                + """
                solvers: [{solver: clash, shape: [round, flat], vertices: [all, some]}]
                exclude: [{shape: round}, {instance-shape: 2}, {param-vertices: all},
                  {vertices: 10, param-shape: round}]
                """
        );

        Assert.Equal(["hard-10#1 clash shape=flat vertices=some time-limit=60s 1"], Runs(plan));
        Assert.Collection(
            Notices,
            notice => Assert.Contains(":3: 'shape' is the parameter of solver clash; write 'instance-shape'", notice),
            notice => Assert.Contains("'vertices' is not the parameter of solver clash; write 'param-vertices'", notice)
        );
    }
}
