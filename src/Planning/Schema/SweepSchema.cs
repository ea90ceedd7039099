using System.Text.Json.Nodes;
using CstGrid.Core.Catalog;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;
using CstGrid.Planning.Fields;
using CstGrid.Planning.Instances;
using CstGrid.Planning.SweepFiles;
using static CstGrid.Planning.Schema.SchemaParts;

namespace CstGrid.Planning.Schema;

/// <summary>The JSON Schema of sweep files, made from the same declarations that check them. It knows each key's usual spelling only.</summary>
public static class SweepSchema
{
    public static JsonObject Build(SolverCatalog solvers)
    {
        var schema = Keys(
            required: ["instances", "solvers"],
            ("$schema", Text("This schema's place, for sweep files in JSON.")),
            ("name", Text("The sweep's name. The default is the file's name without its extension.")),
            ("problem", Choice(ProblemNames.All, "The problem that every run solves. The default is central.")),
            (ReadOption.Uncertainty.Name, Uncertainty()),
            ("instances", Described([], "Generated graphs and graph files.")),
            ("solvers", Described([], "Solvers with their parameters. A list or a range in any parameter is swept.")),
            (
                "seeds",
                Swept(SeedList.Seed with { Help = "The seeds that each instance and parameter set is run with." })
            ),
            ("exclude", Described([], "Runs to leave out. An item matches a run when all its keys do.")),
            (
                "stop-at-optimum",
                Switch("End a run once it reaches the known optimum. By default it uses its whole budget.")
            )
        );
        schema.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        schema.Insert(1, "title", "CstGrid sweep");
        schema["if"] = Has("problem", Problem.Regret.Name());
        schema["then"] = ListsFor(Problem.Regret, solvers);
        schema["else"] = ListsFor(Problem.Central, solvers);
        schema["definitions"] = Definitions();
        return schema;
    }

    private static JsonObject ListsFor(Problem problem, SolverCatalog solvers) =>
        new()
        {
            ["properties"] = new JsonObject
            {
                ["instances"] = ListOf(
                    new JsonObject
                    {
                        ["if"] = Has(GeneratorEntry.Key),
                        ["then"] = Generated(problem),
                        ["else"] = GraphFiles(),
                    }
                ),
                ["solvers"] = ListOf(Solvers([.. solvers.For(problem)])),
                ["exclude"] = Exclusions(solvers.For(problem)),
            },
        };

    private static JsonObject Solvers(ISolver[] solvers) =>
        new()
        {
            ["if"] = new JsonObject { ["type"] = "string" },
            ["then"] = Choice(solvers.Select(solver => solver.Name), "A solver with its default parameters."),
            ["else"] = Tagged(
                SolverEntry.Key,
                [.. solvers.Select(solver => (solver.Name, solver.Description, ParameterKeys(solver.Parameters)))]
            ),
        };

    private static JsonObject Generated(Problem problem) =>
        Tagged(
            GeneratorEntry.Key,
            [
                .. GeneratorCatalog
                    .All.Where(generator => generator.Problem == problem)
                    .Select(generator =>
                        (
                            generator.Name,
                            generator.Description,
                            ParameterKeys(generator.Parameters)
                                .Concat([
                                    (GeneratorEntry.Copies.Name, One(GeneratorEntry.Copies)),
                                    (GeneratorEntry.FirstSeed.Name, One(GeneratorEntry.FirstSeed)),
                                    .. LabelKeys(),
                                ])
                        )
                    ),
            ]
        );

    private static JsonObject GraphFiles()
    {
        var entry = Keys(
            required: [FileEntry.Key],
            [
                (FileEntry.Key, Texts("A path or a glob, relative to this file.")),
                (ReadOption.Uncertainty.Name, Uncertainty()),
                .. ReadOption.All.Select(option => (option.Name, ValueOf(option))),
                .. LabelKeys(),
            ]
        );
        entry["type"] = new JsonArray("object", "string");
        return entry;
    }

    private static JsonObject ValueOf(ReadOption option) =>
        option.Value is null or ReadOption.YesOrNo ? Switch(option.Help)
        : option.Choices.Count > 0 ? Choice(option.Choices, option.Help)
        : option.TakesColumns ? Texts(option.Help)
        : Text(option.Help);

    private static JsonObject Exclusions(IEnumerable<ISolver> solvers) =>
        new()
        {
            ["type"] = new JsonArray("array", "null"),
            ["items"] = Keys(
                required: [],
                [
                    .. Exclusion.NameKeys.Select(key => (key, Texts("A name, or a list of names."))),
                    .. Exclusion
                        .NumberKeys(solvers)
                        .SelectMany(key => key.Aliases.Prepend(key.Name).Select(name => (name, Values(key.Kind))))
                        .DistinctBy(key => key.name),
                ]
            ),
        };

    private static JsonObject Uncertainty() =>
        Described(
            new JsonObject
            {
                ["anyOf"] = new JsonArray(
                    new JsonObject { ["const"] = FileContext.NoUncertainty },
                    Swept(ReadOption.Uncertainty)
                ),
            },
            ReadOption.Uncertainty.Help
        );

    private static IEnumerable<(string, JsonObject)> ParameterKeys(IEnumerable<Parameter> parameters) =>
        parameters.SelectMany(parameter =>
            parameter.Aliases.Prepend(parameter.Name).Select(name => (name, Swept(parameter)))
        );

    private static IEnumerable<(string, JsonObject)> LabelKeys() =>
        [
            ("name", Text("Replaces the generator's or the file's name in instance and group names.")),
            ("group", Text("The group of all this item's instances.")),
            (InstanceEntry.OptimumKey.Name, One(InstanceEntry.OptimumKey)),
        ];
}
