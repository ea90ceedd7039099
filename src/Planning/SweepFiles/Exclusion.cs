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
    // Each key adds one test to one of these.
    private readonly List<Func<ListedInstance, bool>> _instanceTests = [];
    private readonly List<Func<SolverSetting, bool>> _settingTests = [];
    private readonly List<Func<long, bool>> _seedTests = [];

    private Exclusion(int line) => Line = line;

    public int Line { get; }

    public bool MatchesEverySeed => _seedTests.Count == 0;

    /// <returns>Null when the item has no keys.</returns>
    public static Exclusion? Read(
        YamlValue item,
        Problem problem,
        SolverCatalog solvers,
        ExclusionKeys keys,
        Findings findings
    )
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
            NoticeTwoMeanings(field, keys, findings);
            switch (field.Key)
            {
                case SolverEntry.Key:
                    exclusion.AddSolverTest(field, problem, solvers, findings);
                    break;
                case GeneratorEntry.Key:
                    exclusion.AddGeneratorTest(field, findings);
                    break;
                case ExclusionKeys.Instance:
                    exclusion.AddNameTest(field, instance => instance.Name, findings);
                    break;
                case ExclusionKeys.Group:
                    exclusion.AddNameTest(field, instance => instance.Group, findings);
                    break;
                default:
                    exclusion.AddValueTest(field, keys, findings);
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

    private static void NoticeTwoMeanings(YamlField field, ExclusionKeys keys, Findings findings)
    {
        var key = field.Key;
        if (keys.ListedSolverWith(key) is not { } solver)
        {
            return;
        }

        var parameter = $"the parameter of solver {solver.Name}";
        if (ExclusionKeys.IsReserved(key))
        {
            findings.Notice(
                field.Line,
                $"'{key}' is not {parameter}; write '{ExclusionKeys.SolverPrefix}{key}' for that"
            );
        }
        else if (ExclusionKeys.InstanceParameter(key) is not null)
        {
            var other = ExclusionKeys.InstancePrefix + key;
            findings.Notice(field.Line, $"'{key}' is {parameter}; write '{other}' for that of the instances");
        }
    }

    // Solvers may share a name and differ in its range, and a value that none has simply matches nothing.
    private static Parameter Unbounded(Parameter parameter) =>
        parameter with
        {
            Min = decimal.MinValue,
            Max = decimal.MaxValue,
        };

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

    private void AddValueTest(YamlField field, ExclusionKeys keys, Findings findings)
    {
        var ofEveryRun = ExclusionKeys.OfEveryRun.FirstOrDefault(known => known.IsCalled(field.Key));
        var ofSolvers = keys.SolverParameters(field.Key);
        if (ofEveryRun is null && ofSolvers.Length > 0)
        {
            AddParameterTest(field, ofSolvers, findings);
            return;
        }

        var parameter = ofEveryRun ?? ExclusionKeys.InstanceParameter(field.Key);
        if (parameter is null)
        {
            UnknownKeys.Report(field, keys.All, "exclude", findings);
        }
        else if (ValueSet.Read(field, Unbounded(parameter), findings, ValueForms.Stepless) is { } values)
        {
            AddNumberTest(parameter.Key, values);
        }
    }

    private void AddParameterTest(YamlField field, Parameter[] parameters, Findings findings)
    {
        var values = ValueSet.ReadForEach(field, [.. parameters.Select(Unbounded)], findings);
        if (values is null)
        {
            return;
        }

        var listed = parameters.Zip(values).ToDictionary();
        _settingTests.Add(setting => setting.Parameters.Entries.Any(IsListed));

        bool IsListed((Parameter Parameter, ParameterValue Value) entry) =>
            listed.GetValueOrDefault(entry.Parameter)?.Contains(entry.Value) == true;
    }

    private void AddNumberTest(string key, ValueSet values)
    {
        if (key == ExclusionKeys.Seed.Key)
        {
            _seedTests.Add(seed => values.Contains(seed));
        }
        else if (key == ExclusionKeys.Vertices.Key)
        {
            _instanceTests.Add(instance => values.Contains(instance.Graph.VertexCount));
        }
        else if (key == ExclusionKeys.Edges.Key)
        {
            _instanceTests.Add(instance => values.Contains(instance.Graph.EdgeCount));
        }
        else
        {
            _instanceTests.Add(instance => instance.Family.NumberOf(key) is { } number && values.Contains(number));
        }
    }
}
