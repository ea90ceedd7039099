using CstGrid.Core.Catalog;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;
using CstGrid.Planning.Checks;
using CstGrid.Planning.Fields;
using CstGrid.Planning.Instances;
using CstGrid.Planning.Yaml;

namespace CstGrid.Planning.SweepFiles;

/// <summary>One item under <c>exclude</c>. It matches a run when every one of its keys does.</summary>
internal sealed class Exclusion
{
    private const string InstanceKey = "instance";
    private const string GroupKey = "group";

    private static readonly Parameter Seed = SeedList.Seed with { Aliases = ["seeds"] };
    private static readonly Parameter Vertices = new(
        "vertices",
        ParameterKind.Whole,
        Default: null,
        Min: 0,
        Max: long.MaxValue,
        "The instance's number of vertices."
    );
    private static readonly Parameter Edges = Vertices with
    {
        Name = "edges",
        Help = "The instance's number of edges.",
    };

    // Each key adds one test to one of these.
    private readonly List<Func<ListedInstance, bool>> _instanceTests = [];
    private readonly List<Func<SolverSetting, bool>> _settingTests = [];
    private readonly List<Func<long, bool>> _seedTests = [];

    private Exclusion(int line) => Line = line;

    /// <summary>The keys that take names.</summary>
    public static IReadOnlyList<string> NameKeys { get; } =
    [SolverEntry.Key, GeneratorEntry.Key, InstanceKey, GroupKey];

    public int Line { get; }

    /// <summary>The keys that take numbers. Of two with one name, the first counts.</summary>
    public static IReadOnlyList<Parameter> NumberKeys(IEnumerable<ISolver> solvers)
    {
        var ofSolvers = solvers.SelectMany(solver => solver.Parameters);
        var ofGenerators = GeneratorCatalog.All.SelectMany(generator => generator.Parameters);
        return [Seed, Vertices, Edges, .. ofSolvers, .. ofGenerators, ReadOption.Uncertainty];
    }

    /// <returns>Null when the item has no keys.</returns>
    public static Exclusion? Read(YamlValue item, Problem problem, SolverCatalog solvers, Findings findings)
    {
        if (item is not YamlMap entry || entry.Fields.Count == 0)
        {
            findings.AddMistake(
                item.Line,
                "each item under exclude needs keys to match, as in {solver: tabu, seed: 3}, "
                    + $"but this is {item.Description}"
            );
            return null;
        }

        var exclusion = new Exclusion(item.Line);
        foreach (var field in entry.Fields)
        {
            switch (field.Key)
            {
                case SolverEntry.Key:
                    exclusion.AddSolverTest(field, problem, solvers, findings);
                    break;
                case GeneratorEntry.Key:
                    exclusion.AddGeneratorTest(field, findings);
                    break;
                case InstanceKey:
                    exclusion.AddNameTest(field, instance => instance.Name, findings);
                    break;
                case GroupKey:
                    exclusion.AddNameTest(field, instance => instance.Group, findings);
                    break;
                default:
                    exclusion.AddNumberTest(field, [.. solvers.For(problem)], findings);
                    break;
            }
        }

        return exclusion;
    }

    public bool MatchesInstance(ListedInstance instance) => PassesAll(_instanceTests, instance);

    public bool MatchesSetting(SolverSetting setting) => PassesAll(_settingTests, setting);

    public bool MatchesSeed(long seed) => PassesAll(_seedTests, seed);

    // A loop, so that testing millions of seeds allocates nothing.
    private static bool PassesAll<T>(List<Func<T, bool>> tests, T item)
    {
        foreach (var test in tests)
        {
            if (!test(item))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>What each of the field's names stands for. An unknown name is a mistake.</summary>
    private static HashSet<T?> FindEach<T>(YamlField field, Func<string, T> find, Findings findings)
    {
        HashSet<T?> found = [];
        foreach (var (name, line) in field.Texts(findings))
        {
            found.Add(findings.Try(line, () => find(name)));
        }

        return found;
    }

    private void AddSolverTest(YamlField field, Problem problem, SolverCatalog solvers, Findings findings)
    {
        var named = FindEach(field, name => solvers.Find(problem, name), findings);
        _settingTests.Add(setting => named.Contains(setting.Solver));
    }

    private void AddGeneratorTest(YamlField field, Findings findings)
    {
        var named = FindEach(field, name => GeneratorCatalog.Find(name).Name, findings);
        _instanceTests.Add(instance => named.Contains(instance.Family.Generator));
    }

    private void AddNameTest(YamlField field, Func<ListedInstance, string> nameOf, Findings findings)
    {
        var names = field.Texts(findings).Select(item => item.Text).ToHashSet();
        var patterns = names.Where(Wildcards.IsPattern).ToArray();
        _instanceTests.Add(instance => IsNamed(nameOf(instance)));

        bool IsNamed(string name) => names.Contains(name) || patterns.Any(pattern => Wildcards.Matches(pattern, name));
    }

    private void AddNumberTest(YamlField field, ISolver[] solvers, Findings findings)
    {
        var numberKeys = NumberKeys(solvers);
        var parameter = numberKeys.FirstOrDefault(known => known.IsCalled(field.Key));
        if (parameter is null)
        {
            var knownKeys = NameKeys.Concat(numberKeys.Select(known => known.Name));
            UnknownKeys.Report(field, knownKeys, "exclude", findings);
            return;
        }

        // Solvers may share a name and differ in its range, and a value that none has simply matches nothing.
        var unbounded = parameter with { Min = decimal.MinValue, Max = decimal.MaxValue };
        var values = ValueSet.Read(field, unbounded, findings);
        if (values is null)
        {
            return;
        }

        var key = parameter.Key;
        if (key == Seed.Key)
        {
            _seedTests.Add(seed => values.Contains(seed));
        }
        else if (key == Vertices.Key)
        {
            _instanceTests.Add(instance => values.Contains(instance.Graph.VertexCount));
        }
        else if (key == Edges.Key)
        {
            _instanceTests.Add(instance => values.Contains(instance.Graph.EdgeCount));
        }
        else if (solvers.Any(solver => solver.Parameters.Contains(parameter)))
        {
            _settingTests.Add(setting => IsListed(setting.Parameters.ValueOf(parameter)));
        }
        else
        {
            _instanceTests.Add(instance => IsListed(instance.Family.NumberOf(key)));
        }

        bool IsListed(decimal? value) => value is not null && values.Contains(value.Value);
    }
}
