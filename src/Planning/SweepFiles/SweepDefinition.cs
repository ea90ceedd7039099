using CstGrid.Core.Catalog;
using CstGrid.Core.Problems;
using CstGrid.Planning.Checks;
using CstGrid.Planning.Fields;
using CstGrid.Planning.Instances;
using CstGrid.Planning.Plans;
using CstGrid.Planning.Yaml;

namespace CstGrid.Planning.SweepFiles;

/// <summary>What a sweep file says, with nothing expanded yet. Parts with mistakes are left out.</summary>
internal sealed record SweepDefinition(
    string Name,
    Problem Problem,
    bool StopAtOptimum,
    ProveRule Prove,
    IReadOnlyList<InstanceEntry> Instances,
    IReadOnlyList<SolverEntry> Solvers,
    SeedList Seeds,
    IReadOnlyList<Exclusion> Exclusions,
    TuneSection? Tuning
)
{
    public static IReadOnlyList<string> Keys { get; } =
    [
        "name",
        "problem",
        "uncertainty",
        "instances",
        "solvers",
        "seeds",
        "exclude",
        "stop-at-optimum",
        "prove",
        TuneSection.Key,
    ];

    /// <param name="isTuning">False to pass over the <c>tune</c> section.</param>
    /// <returns>Null when the document is not a sweep at all.</returns>
    public static SweepDefinition? Read(
        YamlValue document,
        string path,
        SolverCatalog catalog,
        bool isTuning,
        Findings findings,
        CancellationToken cancellation
    )
    {
        if (document is not YamlMap root)
        {
            findings.AddMistake(
                document.Line,
                "this is not a sweep file, which has the keys instances, solvers and seeds; "
                    + "'cstgrid init' writes one to start from"
            );
            return null;
        }

        // JSON files name their schema with a key, for want of comments.
        UnknownKeys.Check(root, [.. Keys, "$schema"], "a sweep", findings);
        var name = ReadName(root, path, findings) ?? "";
        var problem = ReadProblem(root, findings);
        var files = new FileContext(Path.GetFullPath(path), problem, root[ReadOption.Uncertainty.Name], findings);
        var stopAtOptimum = root["stop-at-optimum"]?.Switch(findings) ?? false;
        var prove = root["prove"]?.Parsed(ProveRule.Parse, findings) ?? ProveRule.Auto;

        var instanceItems = RequiredItems(root, "instances", findings);
        var instances = ReadEach(instanceItems, ReadInstance);

        var solverItems = RequiredItems(root, "solvers", findings);
        var solvers = ReadEach(solverItems, item => SolverEntry.Read(item, problem, catalog, isTuning, findings));

        var seeds = new SeedList(root["seeds"], findings);

        var exclusionItems = OptionalItems(root, "exclude");
        var keys = new ExclusionKeys(catalog.For(problem), listed: solvers.Select(entry => entry.Solver));
        var exclusions = ReadEach(exclusionItems, item => Exclusion.Read(item, problem, catalog, keys, findings));

        var tuning = isTuning ? TuneSection.Read(root, ReadInstance, findings) : null;
        return new SweepDefinition(name, problem, stopAtOptimum, prove, instances, solvers, seeds, exclusions, tuning);

        InstanceEntry? ReadInstance(YamlValue item) => ReadInstanceEntry(item, files, findings, cancellation);
    }

    private static string? ReadName(YamlMap root, string path, Findings findings)
    {
        var field = root["name"];
        if (field is not null)
        {
            return field.Name(findings);
        }

        return findings.Try(root.Line, () => FieldReading.CheckName(Path.GetFileNameWithoutExtension(path)));
    }

    private static Problem ReadProblem(YamlMap root, Findings findings)
    {
        var field = root["problem"];
        if (field is null)
        {
            return Problem.Central;
        }

        var problem = field.Parsed<Problem?>(text => ProblemNames.Parse(text), findings);
        if (problem is not null)
        {
            return problem.Value;
        }

        // After a slip in this key, going on with the likelier problem keeps the other messages true.
        var startsLikeRegret = field.Value is YamlScalar { Text: ['r' or 'R', ..] };
        return startsLikeRegret ? Problem.Regret : Problem.Central;
    }

    private static InstanceEntry? ReadInstanceEntry(
        YamlValue item,
        FileContext files,
        Findings findings,
        CancellationToken cancellation
    )
    {
        var entry = item.AsEntry(FileEntry.Key);
        var hasGenerator = entry[GeneratorEntry.Key] is not null;
        var hasFile = entry[FileEntry.Key] is not null;
        if (hasGenerator && hasFile)
        {
            findings.AddMistake(item.Line, "this item has both 'generate' and 'file'; start a new item with '- '");
            return null;
        }

        if (hasGenerator)
        {
            return GeneratorEntry.Read(entry, files.Problem, findings);
        }

        if (hasFile)
        {
            return new FileEntry(entry, files, findings, cancellation);
        }

        var nearMiss = UnknownKeys.NearMiss(entry, GeneratorEntry.Key, FileEntry.Key);
        findings.AddMistake(item.Line, $"each item under instances needs 'generate: FAMILY' or 'file: PATH'{nearMiss}");
        return null;
    }

    /// <summary>Leaves out the items for which <paramref name="read"/> gives null.</summary>
    private static List<T> ReadEach<T>(IEnumerable<YamlValue> items, Func<YamlValue, T?> read)
        where T : class => items.Select(read).OfType<T>().ToList();

    private static IReadOnlyList<YamlValue> RequiredItems(YamlMap root, string key, Findings findings)
    {
        var field = root[key];
        if (field is null)
        {
            findings.AddMistake(root.Line, $"a sweep needs '{key}'");
            return [];
        }

        return field.Items(findings);
    }

    private static IReadOnlyList<YamlValue> OptionalItems(YamlMap root, string key)
    {
        var value = root[key]?.Value;
        return value is null || value.IsNull ? [] : value.Items;
    }
}
