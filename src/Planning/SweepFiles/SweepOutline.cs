using CstGrid.Core.Catalog;
using CstGrid.Core.Problems;
using CstGrid.Planning.Fields;
using CstGrid.Planning.Instances;
using CstGrid.Planning.Yaml;

namespace CstGrid.Planning.SweepFiles;

/// <summary>What a sweep file says, with nothing expanded yet. Parts with mistakes are left out.</summary>
internal sealed record SweepOutline(
    string Name,
    Problem Problem,
    bool StopAtOptimum,
    IReadOnlyList<InstanceEntry> Instances,
    IReadOnlyList<SolverEntry> Solvers,
    SeedList Seeds,
    IReadOnlyList<Exclusion> Exclusions
)
{
    public static IReadOnlyList<string> Keys { get; } =
    ["name", "problem", "uncertainty", "instances", "solvers", "seeds", "exclude", "stop-at-optimum"];

    public static SweepOutline? Read(
        Node node,
        string path,
        SolverCatalog solvers,
        Findings findings,
        CancellationToken cancellation
    )
    {
        if (node is not MapNode root)
        {
            findings.Add(
                node.Line,
                "this is not a sweep file, which has the keys instances, solvers and seeds; 'cstgrid init' writes one to start from"
            );
            return null;
        }

        // JSON files name their schema with a key, for want of comments.
        root.HasOnly([.. Keys, "$schema"], "a sweep", findings);
        var name = root["name"] is { } named
            ? named.Name(findings)
            : findings.Try(root.Line, () => FieldReading.CheckName(Path.GetFileNameWithoutExtension(path)));
        var problem = ReadProblem(root, findings);
        var files = new FileContext(Path.GetFullPath(path), problem, root[ReadOption.Uncertainty.Name], findings);
        return new SweepOutline(
            name ?? "",
            problem,
            root["stop-at-optimum"]?.Switch(findings) ?? false,
            [
                .. Required(root, "instances", findings)
                    .Select(item => ReadInstances(item, files, findings, cancellation))
                    .OfType<InstanceEntry>(),
            ],
            [
                .. Required(root, "solvers", findings)
                    .Select(item => SolverEntry.Read(item, problem, solvers, findings))
                    .OfType<SolverEntry>(),
            ],
            new SeedList(root["seeds"], findings),
            [
                .. Optional(root, "exclude")
                    .Select(item => Exclusion.Read(item, problem, solvers, findings))
                    .OfType<Exclusion>(),
            ]
        );
    }

    // After a slip in this key, going on with the likelier problem keeps the other messages true.
    private static Problem ReadProblem(MapNode root, Findings findings) =>
        root["problem"] is not { } given
            ? Problem.Central
            : given.Parsed<Problem?>(text => ProblemNames.Parse(text), findings)
                ?? (given.Value is ScalarNode { Text: ['r' or 'R', ..] } ? Problem.Regret : Problem.Central);

    private static InstanceEntry? ReadInstances(
        Node node,
        FileContext files,
        Findings findings,
        CancellationToken cancellation
    )
    {
        var entry = node.AsEntry(FileEntry.Key);
        switch (entry[GeneratorEntry.Key], entry[FileEntry.Key])
        {
            case (not null, null):
                return GeneratorEntry.Read(entry, files.Problem, findings);
            case (null, not null):
                return new FileEntry(entry, files, findings, cancellation);
            case (null, null):
                findings.Add(
                    node.Line,
                    $"each item under instances needs 'generate: FAMILY' or 'file: PATH'{entry.NearMiss(GeneratorEntry.Key, FileEntry.Key)}"
                );
                return null;
            default:
                findings.Add(node.Line, "this item has both 'generate' and 'file'; start a new item with '- '");
                return null;
        }
    }

    private static IReadOnlyList<Node> Required(MapNode root, string key, Findings findings)
    {
        if (root[key] is null)
        {
            findings.Add(root.Line, $"a sweep needs '{key}'");
        }

        return root[key]?.Items(findings) ?? [];
    }

    private static IReadOnlyList<Node> Optional(MapNode root, string key) =>
        root[key]?.Value is { } value and not ScalarNode { Text: null } ? value.Items : [];
}
