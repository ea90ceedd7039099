using System.Text.Json.Nodes;
using CstGrid.Core;
using CstGrid.Core.Catalog;
using CstGrid.Core.Generators;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;
using CstGrid.Planning.Checks;
using CstGrid.Planning.Fields;
using CstGrid.Planning.Yaml;

namespace CstGrid.Planning.Instances;

/// <summary>An item under <c>instances</c> that names a generator.</summary>
internal sealed class GeneratorEntry : InstanceEntry
{
    public const string Key = "generate";

    public static readonly Parameter Copies = new(
        "copies",
        ParameterKind.Whole,
        Default: 1,
        Min: 1,
        Max: SweepLimits.MaxInstances,
        "Instances per combination of parameters, from consecutive generator seeds."
    );
    public static readonly Parameter FirstSeed = SeedList.Seed with
    {
        Max = long.MaxValue - SweepLimits.MaxInstances,
        Help = "The generator seed of the first copy.",
    };

    private static readonly string[] OtherKeys = [Key, Copies.Name, FirstSeed.Name, .. CommonKeys];
    private static readonly string[] SizeParameters = ["vertices", "rows", "columns"];

    private readonly IGenerator _generator;
    private readonly int _copies;
    private readonly long _firstSeed;

    // Null after a mistake in the parameters; the entry then has no instances.
    private readonly ParameterCombinations? _combinations;

    private GeneratorEntry(YamlMap entry, IGenerator generator, Findings findings)
        : base(entry, findings)
    {
        _generator = generator;
        var owner = $"generator {generator.Name}";
        _combinations = ParameterCombinations.Read(entry, owner, generator.Parameters, OtherKeys, findings);
        _copies = (int)(entry[Copies.Name]?.Number(Copies, findings) ?? 1);
        _firstSeed = (long)(entry[FirstSeed.Name]?.Number(FirstSeed, findings) ?? 1);
    }

    public override double Count => (_combinations?.Count ?? 0) * _copies;

    private IEnumerable<ParameterSet> ParameterSets => _combinations?.Expand() ?? [];

    /// <returns>Null when the entry names no generator for the problem.</returns>
    public static GeneratorEntry? Read(YamlMap entry, Problem problem, Findings findings)
    {
        var generator = entry[Key]!.Parsed(name => FindGenerator(name, problem), findings);
        return generator is null ? null : new GeneratorEntry(entry, generator, findings);
    }

    public override double EstimateEdges() => ParameterSets.Sum(_generator.EstimateEdges) * _copies;

    public override IEnumerable<LoadedInstance> Load(Findings findings, CancellationToken cancellation)
    {
        foreach (var parameters in ParameterSets)
        {
            var family = new InstanceFamily(NameOf(parameters), _generator.Name, AttributesOf(parameters));
            for (var seed = _firstSeed; seed < _firstSeed + _copies; seed++)
            {
                cancellation.ThrowIfCancellationRequested();
                var generated = findings.Try(Line, () => _generator.Generate(parameters, seed));
                if (generated is null)
                {
                    break;
                }

                yield return new LoadedInstance(family, seed, generated.Instance, generated.Optimum);
            }
        }
    }

    private static IGenerator FindGenerator(string name, Problem problem)
    {
        var generator = GeneratorCatalog.Find(name);
        if (generator.Problem != problem)
        {
            var hint = problem == Problem.Regret ? $"; interval-{generator.Name} puts intervals on its graph" : "";
            throw new InputException(
                $"generator {generator.Name} makes instances for 'problem: {generator.Problem.Name()}', "
                    + $"but this sweep's problem is {problem.Name()}{hint}"
            );
        }

        return generator;
    }

    /// <summary>
    /// The sizes, and the other parameters that differ from their defaults, as in "hard-10:shape=2". The name depends
    /// on nothing else in the file, so that editing a sweep never renames stored instances.
    /// </summary>
    private string NameOf(ParameterSet parameters)
    {
        List<string> sizes = [];
        var changes = "";
        foreach (var (parameter, value) in parameters.Values)
        {
            if (SizeParameters.Contains(parameter.Name))
            {
                sizes.Add(parameter.Format(value));
            }
            else if (value != parameter.Default)
            {
                changes += $":{parameter.Name}={parameter.Format(value)}";
            }
        }

        var name = Name ?? _generator.Name;
        if (sizes.Count > 0)
        {
            name += $"-{string.Join('x', sizes)}";
        }

        return name + changes;
    }

    private JsonObject AttributesOf(ParameterSet parameters)
    {
        var attributes = new JsonObject { ["generator"] = _generator.Name };
        foreach (var (parameter, value) in parameters.Values)
        {
            attributes[parameter.Key] = value;
        }

        return attributes;
    }
}
