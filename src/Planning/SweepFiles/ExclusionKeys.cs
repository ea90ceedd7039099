using CstGrid.Core.Catalog;
using CstGrid.Core.Parameters;
using CstGrid.Core.Solving;
using CstGrid.Planning.Fields;
using CstGrid.Planning.Instances;

namespace CstGrid.Planning.SweepFiles;

/// <summary>
/// What the keys of an exclusion stand for. An outside solver may name a parameter as it likes, so a prefix says
/// which of two things with one name is meant.
/// </summary>
internal sealed class ExclusionKeys
{
    public const string Instance = "instance";
    public const string Group = "group";
    public const string SolverPrefix = "param-";
    public const string InstancePrefix = "instance-";

    private readonly ISolver[] _solvers;
    private readonly ISolver[] _listed;

    /// <param name="solvers">All solvers of the sweep's problem.</param>
    /// <param name="listed">Those that the sweep runs.</param>
    public ExclusionKeys(IEnumerable<ISolver> solvers, IEnumerable<ISolver> listed)
    {
        _listed = [.. listed.Distinct()];
        _solvers = [.. _listed.Union(solvers)];
    }

    public static Parameter Seed { get; } = SeedList.Seed with { Aliases = ["seeds"] };

    public static Parameter Vertices { get; } =
        new("vertices", ParameterKind.Whole, Default: null, Min: 0, Max: long.MaxValue, "The number of vertices.");

    public static Parameter Edges { get; } = Vertices with { Name = "edges", Help = "The number of edges." };

    /// <summary>The keys that take names.</summary>
    public static IReadOnlyList<string> Names { get; } = [SolverEntry.Key, GeneratorEntry.Key, Instance, Group];

    /// <summary>The numbers that every run has.</summary>
    public static IReadOnlyList<Parameter> OfEveryRun { get; } = [Seed, Vertices, Edges];

    /// <summary>The numbers that say how an instance was made.</summary>
    public static IReadOnlyList<Parameter> OfInstances { get; } =
    [.. GeneratorCatalog.All.SelectMany(generator => generator.Parameters), ReadOption.Uncertainty];

    public IEnumerable<string> All
    {
        get
        {
            var parameters = OfEveryRun.Concat(_solvers.SelectMany(solver => solver.Parameters)).Concat(OfInstances);
            return Names.Concat(parameters.Select(parameter => parameter.Name));
        }
    }

    /// <summary>Whether the key has its meaning whatever the solvers call their parameters.</summary>
    public static bool IsReserved(string key) => Names.Contains(key) || OfEveryRun.Any(known => known.IsCalled(key));

    /// <summary>The generator's parameter or read option that the key may stand for.</summary>
    public static Parameter? InstanceParameter(string key) =>
        OfInstances.FirstOrDefault(known => known.IsCalled(key) || known.IsCalled(Without(InstancePrefix, key)));

    /// <summary>A solver of the sweep that has a parameter of this name.</summary>
    public ISolver? ListedSolverWith(string key) =>
        _listed.FirstOrDefault(solver => solver.Parameters.Any(known => known.IsCalled(key)));

    /// <summary>The solvers' parameters that the key stands for, those of the sweep's own solvers first.</summary>
    public Parameter[] SolverParameters(string key)
    {
        // A manifest that merely lies in the folder must not change what a sweep file means.
        if (InstanceParameter(key) is not null && ListedSolverWith(key) is null)
        {
            return [];
        }

        var all = _solvers.SelectMany(solver => solver.Parameters).Distinct().ToArray();
        var first = all.FirstOrDefault(known => known.IsCalled(key));
        first ??= all.FirstOrDefault(known => known.IsCalled(Without(SolverPrefix, key)));
        return [.. all.Where(known => known.Name == first?.Name || known.IsCalled(key))];
    }

    private static string Without(string prefix, string key) =>
        key.StartsWith(prefix, StringComparison.Ordinal) ? key[prefix.Length..] : key;
}
