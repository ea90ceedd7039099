using System.Text.Json.Nodes;
using CstGrid.Core;
using CstGrid.Core.Catalog;
using CstGrid.Core.Generators;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;
using CstGrid.Planning.Fields;
using CstGrid.Planning.Yaml;

namespace CstGrid.Planning.Instances;

internal sealed class GeneratorEntry : InstanceEntry
{
    public const string Key = "generate";

    public static readonly Parameter Copies = new(
        "copies",
        ParameterKind.Whole,
        1,
        1,
        SweepLimits.MaxInstances,
        "Instances per combination of parameters, from consecutive generator seeds."
    );
    public static readonly Parameter FirstSeed = SeedList.Seed with
    {
        Max = long.MaxValue - SweepLimits.MaxInstances,
        Help = "The generator seed of the first copy.",
    };

    private static readonly string[] SizeParameters = ["vertices", "rows", "columns"];

    private readonly IGenerator _generator;
    private readonly ParameterGrid? _grid;
    private readonly int _copies;
    private readonly long _firstSeed;

    private GeneratorEntry(MapNode entry, IGenerator generator, Findings findings)
        : base(entry, findings)
    {
        _generator = generator;
        _grid = ParameterGrid.Read(
            entry,
            $"generator {generator.Name}",
            generator.Parameters,
            [Key, Copies.Name, FirstSeed.Name, .. CommonKeys],
            findings
        );
        _copies = (int)(entry[Copies.Name]?.Number(Copies, findings) ?? 1);
        _firstSeed = (long)(entry[FirstSeed.Name]?.Number(FirstSeed, findings) ?? 1);
    }

    public override double Count => (_grid?.Count ?? 0) * _copies;

    private IEnumerable<ParameterSet> Combinations => _grid?.Expand() ?? [];

    public static GeneratorEntry? Read(MapNode entry, Problem problem, Findings findings) =>
        entry[Key]!.Parsed(name => Find(name, problem), findings) is { } generator
            ? new GeneratorEntry(entry, generator, findings)
            : null;

    public override double EstimateEdges() => Combinations.Sum(_generator.EstimateEdges) * _copies;

    public override IEnumerable<Candidate> Load(Findings findings, CancellationToken cancellation)
    {
        foreach (var parameters in Combinations)
        {
            var family = Describe(parameters);
            for (var seed = _firstSeed; seed < _firstSeed + _copies; seed++)
            {
                cancellation.ThrowIfCancellationRequested();
                if (findings.Try(Line, () => _generator.Generate(parameters, seed)) is not { } generated)
                {
                    break;
                }

                yield return new Candidate(family, seed, generated.Instance, generated.Optimum);
            }
        }
    }

    private static IGenerator Find(string name, Problem problem)
    {
        var generator = GeneratorCatalog.Find(name);
        return generator.Problem == problem
            ? generator
            : throw new InputException(
                $"generator {generator.Name} makes instances for 'problem: {generator.Problem.Name()}', but this sweep's problem is {problem.Name()}"
            );
    }

    // The name depends on nothing else in the file, so that editing a sweep never renames stored instances.
    private Family Describe(ParameterSet parameters)
    {
        var sizes = parameters.Values.Where(entry => SizeParameters.Contains(entry.Parameter.Name)).ToArray();
        var changed = parameters.Values.Except(sizes).Where(entry => entry.Value != entry.Parameter.Default);
        var name =
            (Name ?? _generator.Name)
            + (sizes.Length > 0 ? "-" : "")
            + string.Join('x', sizes.Select(entry => entry.Parameter.Format(entry.Value)))
            + string.Concat(changed.Select(entry => $":{entry.Parameter.Name}={entry.Parameter.Format(entry.Value)}"));

        var attributes = new JsonObject { ["generator"] = _generator.Name };
        foreach (var (parameter, value) in parameters.Values)
        {
            attributes[parameter.Key] = value;
        }

        return new Family(name, _generator.Name, attributes);
    }
}
