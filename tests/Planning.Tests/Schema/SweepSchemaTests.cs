using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using CstGrid.Core.Problems;
using CstGrid.Planning.Checks;
using CstGrid.Planning.Schema;
using CstGrid.Planning.SweepFiles;
using CstGrid.Planning.Yaml;
using Json.Schema;

namespace CstGrid.Planning.Tests.Schema;

public sealed class SweepSchemaTests : SweepTest
{
    private static readonly string Shipped = File.ReadAllText(
        Path.Combine(Repository.Root, "schema", "sweep.schema.json")
    );
    private static readonly JsonSchema Schema = JsonSchema.FromText(Shipped);

    public static TheoryData<string> Examples =>
        [.. Directory.GetFiles(Path.Combine(Repository.Root, "examples"), "*.yaml").Select(Path.GetFileName)];

    [Fact]
    public void The_shipped_schema_is_what_the_solvers_and_generators_declare()
    {
        var built = SweepSchema.Build(Solvers);

        Assert.True(
            JsonNode.DeepEquals(JsonNode.Parse(built.ToJsonString()), JsonNode.Parse(Shipped)),
            "Run: cstgrid schema --output schema/sweep.schema.json"
        );
        Assert.Equal(
            SweepDefinition.Keys.Append("$schema").Order(),
            built["properties"].AsObject().Select(key => key.Key).Order()
        );
    }

    [Theory]
    [MemberData(nameof(Examples))]
    public void Every_example_fits_the_schema_and_loads_without_a_notice_about_its_text(string name)
    {
        var path = Path.Combine(Repository.Root, "examples", name);

        var text = File.ReadAllText(path);
        if (text.Contains("\ntune:", StringComparison.Ordinal))
        {
            SweepFile.LoadTuning(path, Catalog, Notices.Add, CancellationToken.None);
        }
        else
        {
            LoadPath(path);
        }

        Assert.True(Fits(text));
        Assert.DoesNotContain(Notices, notice => notice.StartsWith(path, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("central")]
    [InlineData("regret")]
    public void The_starter_file_loads_and_fits_also_with_its_commented_keys(string problem)
    {
        var starter = StarterSweep.For(ProblemNames.Parse(problem));
        var uncommented = Regex.Replace(
            starter,
            "^(  )?# (?=name:|exclude:|- |  [a-z-]+:|  - )",
            "$1",
            RegexOptions.Multiline
        );

        Assert.Equal(270, Runs(Load(starter)).Length);
        Assert.Contains("\nexclude:", uncommented, StringComparison.Ordinal);
        Assert.True(Fits(starter) && Fits(uncommented));
    }

    [Theory]
    [InlineData(OneInstance)]
    [InlineData(OneInstance + OneSolver + "seed: 1")]
    [InlineData(OneInstance + OneSolver + "seeds: {from: 1}")]
    [InlineData(OneInstance + OneSolver + "exclude: [{solvr: tabu}]")]
    [InlineData(OneInstance + "solvers: [midpoint]")]
    [InlineData(OneInstance + "solvers: [{solver: random, iterations: 5}]")]
    [InlineData(OneInstance + "solvers: [{solver: tabu, iterations: [5, -1]}]")]
    [InlineData(OneInstance + "solvers: [{solver: tabu, time-limit: soon}]")]
    [InlineData(OneSolver + "instances: [{generate: hard, rows: 3}]")]
    [InlineData(OneSolver + OneInstance + "problem: regret")]
    [InlineData(OneInstance + "solvers: [{solver: tabu, sample: 0}]")]
    [InlineData(OneInstance + "solvers: [{solver: tabu, restart: {per-vertex: 1, per-edge: 1}}]")]
    [InlineData(OneInstance + "solvers: [{solver: tabu, restart: {per-vertex: {per-edge: 1}}}]")]
    [InlineData(OneSolver + "instances: [{generate: hard, vertices: {per-edge: 1}}]")]
    public void What_the_loader_refuses_does_not_fit_the_schema(string yaml)
    {
        Assert.NotEmpty(Mistakes(yaml));
        Assert.False(Fits(yaml));
    }

    internal static bool Fits(string yaml, JsonSchema schema = null) =>
        (schema ?? Schema)
            .Evaluate(JsonSerializer.SerializeToElement(AsEditorSees(YamlTree.Parse(yaml, new Findings("")))))
            .IsValid;

    private static JsonNode AsEditorSees(YamlValue value) =>
        value switch
        {
            YamlMap map => new JsonObject(
                map.Fields.Select(field => KeyValuePair.Create(field.WrittenKey, AsEditorSees(field.Value)))
            ),
            YamlScalar { Text: "true" or "false" } scalar => scalar.Text == "true",
            YamlScalar scalar => decimal.TryParse(
                scalar.Text,
                NumberStyles.Float,
                CultureInfo.InvariantCulture,
                out var number
            )
                ? (JsonNode)number
                : scalar.Text,
            _ => new JsonArray([.. value.Items.Select(AsEditorSees)]),
        };
}
