using CstGrid.Core.Catalog;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;
using CstGrid.Planning.Fields;
using CstGrid.Planning.Instances;
using CstGrid.Planning.Plans;
using CstGrid.Planning.Yaml;

namespace CstGrid.Planning.SweepFiles;

/// <summary>One item under <c>exclude</c>. It matches a run when every one of its keys does.</summary>
internal sealed class Exclusion
{
    private static readonly Parameter Vertices = new(
        "vertices",
        ParameterKind.Whole,
        null,
        0,
        long.MaxValue,
        "The instance's number of vertices."
    );
    private static readonly Parameter Edges = Vertices with
    {
        Name = "edges",
        Help = "The instance's number of edges.",
    };

    private Exclusion(int line) => Line = line;

    public static IReadOnlyList<string> NameKeys { get; } = [SolverEntry.Key, GeneratorEntry.Key, "instance", "group"];

    public int Line { get; }

    public List<Func<(PlannedInstance Planned, Family Family), bool>> InstanceTests { get; } = [];

    public List<Func<SolverSetting, bool>> SettingTests { get; } = [];

    public List<Func<long, bool>> SeedTests { get; } = [];

    /// <summary>The keys that take numbers. Of two with one name, the first counts.</summary>
    public static IEnumerable<Parameter> NumberKeys(IEnumerable<ISolver> solvers) =>
        [
            SeedList.Seed with
            {
                Aliases = ["seeds"],
            },
            Vertices,
            Edges,
            .. solvers.SelectMany(solver => solver.Parameters),
            .. GeneratorCatalog.All.SelectMany(generator => generator.Parameters),
            ReadOption.Uncertainty,
        ];

    public static Exclusion? Read(Node node, Problem problem, SolverCatalog solvers, Findings findings)
    {
        if (node is not MapNode { Fields.Count: > 0 } entry)
        {
            findings.Add(
                node.Line,
                $"each item under exclude needs keys to match, as in {{solver: tabu, seed: 3}}, but this is {node.Description}"
            );
            return null;
        }

        var exclusion = new Exclusion(node.Line);
        foreach (var field in entry.Fields)
        {
            if (NameKeys.Contains(field.Key))
            {
                exclusion.AddNames(field, problem, solvers, findings);
            }
            else
            {
                exclusion.AddNumbers(field, [.. solvers.For(problem)], findings);
            }
        }

        return exclusion;
    }

    private static Func<string, bool> NameMatcher(List<(string Text, int Line)> texts)
    {
        HashSet<string> names = [.. texts.Select(text => text.Text)];
        var patterns = names.Where(Glob.IsPattern).ToArray();
        return name => names.Contains(name) || patterns.Any(pattern => Glob.Matches(pattern, name));
    }

    private void AddNames(Field field, Problem problem, SolverCatalog solvers, Findings findings)
    {
        var texts = field.Texts(findings);
        if (field.Key == SolverEntry.Key)
        {
            var named = texts
                .Select(text => findings.Try(text.Line, () => solvers.Find(problem, text.Text)))
                .ToHashSet();
            SettingTests.Add(setting => named.Contains(setting.Solver));
        }
        else if (field.Key == GeneratorEntry.Key)
        {
            var named = texts
                .Select(text => findings.Try(text.Line, () => GeneratorCatalog.Find(text.Text).Name))
                .ToHashSet();
            InstanceTests.Add(item => named.Contains(item.Family.Generator));
        }
        else
        {
            var matches = NameMatcher(texts);
            InstanceTests.Add(
                field.Key == "group" ? item => matches(item.Planned.Group) : item => matches(item.Planned.Name)
            );
        }
    }

    private void AddNumbers(Field field, ISolver[] solvers, Findings findings)
    {
        var keys = NumberKeys(solvers);
        if (keys.FirstOrDefault(key => key.IsCalled(field.Key)) is not { } parameter)
        {
            field.Reject([.. NameKeys, .. keys.Select(key => key.Name)], "exclude", findings);
            return;
        }

        // Solvers may share a name and differ in its range, and a value that none has simply matches nothing.
        if (
            ValueSet.Read(field, parameter with { Min = decimal.MinValue, Max = decimal.MaxValue }, findings)
            is not { } values
        )
        {
            return;
        }

        var key = parameter.Key;
        if (key == SeedList.Seed.Key)
        {
            SeedTests.Add(seed => values.Contains(seed));
        }
        else if (key == Vertices.Key || key == Edges.Key)
        {
            InstanceTests.Add(item =>
                values.Contains(
                    key == Edges.Key ? item.Planned.Instance.Graph.EdgeCount : item.Planned.Instance.Graph.VertexCount
                )
            );
        }
        else if (solvers.Any(solver => solver.Parameters.Contains(parameter)))
        {
            SettingTests.Add(setting => setting.Parameters.ValueOf(parameter) is { } value && values.Contains(value));
        }
        else
        {
            InstanceTests.Add(item => item.Family.NumberOf(key) is { } value && values.Contains(value));
        }
    }
}
