using System.Text.Json.Nodes;
using CstGrid.Core.Catalog;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;
using CstGrid.Planning.Fields;
using CstGrid.Planning.Instances;
using CstGrid.Planning.Plans;
using CstGrid.Planning.Spaces;
using CstGrid.Planning.SweepFiles;
using static CstGrid.Planning.Schema.SchemaParts;

namespace CstGrid.Planning.Schema;

/// <summary>The JSON Schema of sweep files, made from the same declarations that check them.</summary>
public static class SweepSchema
{
    /// <summary>The schema knows each key's usual spelling only, while the loader accepts others.</summary>
    public static JsonObject Build(SolverCatalog solvers)
    {
        var schema = ClosedObject(required: ["instances", "solvers"], TopLevelKeys());
        schema.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        schema.Insert(1, "title", "CstGrid sweep");
        schema["if"] = Has("problem", Problem.Regret.Name());
        schema["then"] = ListsFor(Problem.Regret, solvers);
        schema["else"] = ListsFor(Problem.Central, solvers);
        schema["definitions"] = NumberSchemas.Definitions();
        return schema;
    }

    /// <summary>The three lists and tune are only described here, since their shape depends on the problem.</summary>
    private static JsonObject TopLevelKeys()
    {
        var seeds = SeedList.Seed with { Help = "The seeds that each instance and parameter set is run with." };
        return new JsonObject
        {
            ["$schema"] = Text("This schema's place, for sweep files in JSON."),
            ["name"] = Text("The sweep's name. The default is the file's name without its extension."),
            ["problem"] = Choice(ProblemNames.All, "The problem that every run solves. The default is central."),
            [ReadOption.Uncertainty.Name] = Uncertainty(),
            ["instances"] = Described([], "Generated graphs and graph files."),
            ["solvers"] = Described([], "Solvers with their parameters. A list or a range in any parameter is swept."),
            ["seeds"] = NumberSchemas.Swept(seeds),
            ["exclude"] = Described([], "Runs to leave out. An item matches a run when all its keys do."),
            ["stop-at-optimum"] = Switch(
                "End a run once it reaches the known optimum. By default it uses its whole budget."
            ),
            ["prove"] = Prove(),
            [TuneSection.Key] = Described([], "What 'cstgrid tune' may spend, and on what. Other commands ignore it."),
        };
    }

    private static JsonObject ListsFor(Problem problem, SolverCatalog catalog)
    {
        var solvers = catalog.For(problem).ToArray();
        var lists = new JsonObject
        {
            ["instances"] = ListOf(InstanceItem(problem)),
            ["solvers"] = ListOf(SolverItem(solvers)),
            ["exclude"] = ExclusionSchema.List(solvers),
            [TuneSection.Key] = Tune(problem),
        };
        return new JsonObject { ["properties"] = lists };
    }

    private static JsonObject InstanceItem(Problem problem) =>
        new()
        {
            ["if"] = Has(GeneratorEntry.Key),
            ["then"] = GeneratorItem(problem),
            ["else"] = FileItem(),
        };

    private static JsonObject GeneratorItem(Problem problem)
    {
        List<TagValue> generators = [];
        foreach (var generator in GeneratorCatalog.All.Where(generator => generator.Problem == problem))
        {
            var keys = ParameterKeys(generator.Parameters, ValueForms.Listed);
            keys.Add(GeneratorEntry.Copies.Name, NumberSchemas.One(GeneratorEntry.Copies));
            keys.Add(GeneratorEntry.FirstSeed.Name, NumberSchemas.One(GeneratorEntry.FirstSeed));
            AddCommonInstanceKeys(keys);
            generators.Add(new TagValue(generator.Name, generator.Description, keys));
        }

        return Tagged(GeneratorEntry.Key, generators);
    }

    private static JsonObject FileItem()
    {
        var keys = new JsonObject
        {
            [FileEntry.Key] = Texts("A path or a glob, relative to this file."),
            [ReadOption.Uncertainty.Name] = Uncertainty(),
        };
        foreach (var option in ReadOption.All)
        {
            keys.Add(option.Name, ValueOf(option));
        }

        AddCommonInstanceKeys(keys);

        // A bare path is an item too.
        var item = ClosedObject(required: [FileEntry.Key], keys);
        item["type"] = new JsonArray("object", "string");
        return item;
    }

    private static JsonObject SolverItem(ISolver[] solvers)
    {
        var withParameters = solvers
            .Select(solver => new TagValue(solver.Name, solver.Description, SolverKeys(solver)))
            .ToArray();
        return new JsonObject
        {
            ["if"] = new JsonObject { ["type"] = "string" },
            ["then"] = Choice(solvers.Select(solver => solver.Name), "A solver with its default parameters."),
            ["else"] = Tagged(SolverEntry.Key, withParameters),
        };
    }

    private static JsonObject SolverKeys(ISolver solver)
    {
        var keys = ParameterKeys(solver.Parameters, ValueForms.All);
        if (SampleRule.IsKeyOf(solver))
        {
            var seed = SeedList.Seed with { Help = "Another seed gives other draws." };
            var drawsAndSeed = new JsonObject
            {
                [SampleRule.DrawsKey] = NumberSchemas.One(SampleRule.Size),
                [seed.Name] = NumberSchemas.One(seed),
            };
            var shapes = AnyOf(NumberSchemas.One(SampleRule.Size), ClosedObject([SampleRule.DrawsKey], drawsAndSeed));
            keys.Add(SampleRule.Key, Described(shapes, SampleRule.Size.Help));
        }

        return keys;
    }

    private static JsonObject Tune(Problem problem)
    {
        var budget = AnyOf(NumberSchemas.One(TuneSection.Runs), NumberSchemas.One(TuneSection.SolverTime));
        var keys = new JsonObject
        {
            ["budget"] = Described(budget, "A number of runs, or a duration of solver time."),
            ["metric"] = Choice(TuningPlan.Metrics, "What parameter sets are ranked by, as in compare."),
            ["seed"] = NumberSchemas.One(SeedList.Seed with { Help = "Starts the tuner's own random numbers." }),
            ["test"] = Described(ListOf(InstanceItem(problem)), "Instances to judge the winner on, never raced on."),
        };
        return ClosedObject(required: ["budget"], keys);
    }

    private static JsonObject ValueOf(ReadOption option)
    {
        if (option.IsSwitch || option.Value == ReadOption.YesOrNo)
        {
            return Switch(option.Help);
        }

        if (option.Choices.Count > 0)
        {
            return Choice(option.Choices, option.Help);
        }

        return option.TakesColumns ? Texts(option.Help) : Text(option.Help);
    }

    private static JsonObject Prove()
    {
        var wordOrDuration = AnyOf(Constant("auto"), Constant("none"), NumberSchemas.One(ProveRule.Duration));
        return Described(wordOrDuration, "How hard to try to prove each instance's optimum. The default is auto.");
    }

    private static JsonObject Uncertainty()
    {
        var noneOrValues = AnyOf(Constant(FileContext.NoUncertainty), NumberSchemas.Swept(ReadOption.Uncertainty));
        return Described(noneOrValues, ReadOption.Uncertainty.Help);
    }

    private static JsonObject ParameterKeys(IEnumerable<Parameter> parameters, ValueForms forms)
    {
        var keys = new JsonObject();
        foreach (var parameter in parameters)
        {
            foreach (var name in NamesOf(parameter))
            {
                var isChoice = parameter.Kind == ParameterKind.Choice;
                keys.Add(name, isChoice ? ChoiceSchemas.Swept(parameter) : NumberSchemas.Swept(parameter, forms));
            }
        }

        return keys;
    }

    private static void AddCommonInstanceKeys(JsonObject keys)
    {
        keys.Add("name", Text("Replaces the generator's or the file's name in instance and group names."));
        keys.Add("group", Text("The group of all this item's instances."));
        keys.Add(InstanceEntry.OptimumKey.Name, NumberSchemas.One(InstanceEntry.OptimumKey));
    }
}
