using CstGrid.Analysis.Tables;
using CstGrid.Core;
using CstGrid.Core.Catalog;
using CstGrid.Storage.Results;

namespace CstGrid.Analysis.Judging;

/// <summary>Every way in which a sweep's instances and settings differ.</summary>
internal sealed class Dimensions
{
    private readonly SweepOutline _sweep;
    private readonly Dictionary<string, Dimension[]> _varyingBySolver = [];

    /// <param name="solvers">Gives parameters their types. One that it does not know is taken as a number.</param>
    public Dimensions(SweepOutline sweep, SolverCatalog solvers)
    {
        _sweep = sweep;
        Instance = OfInstances("instance", ColumnType.Text, instance => instance.Name);
        Group = OfInstances("instance_group", ColumnType.Text, instance => instance.Group);
        Vertices = OfInstances("vertices", ColumnType.Whole, instance => (long)instance.Vertices);
        Edges = OfInstances("edges", ColumnType.Whole, instance => (long)instance.Edges);
        Solver = OfSettings("solver", setting => setting.Solver);
        AllParameters = OfSettings("parameters", setting => $"{setting.Solver} {setting.Json}");
        Parameters = ParameterDimensions.Of(sweep, solvers);
        Attributes = AttributeDimensions.Of(sweep, skipped: [Vertices.Name, Edges.Name], Parameters);

        var allSettings = Enumerable.Range(0, sweep.Settings.Count);
        foreach (var settings in allSettings.GroupBy(setting => sweep.Settings[setting].Solver))
        {
            var varying = Parameters.Where(parameter => settings.DistinctBy(parameter.PlaceOf).Count() > 1);
            _varyingBySolver[settings.Key] = [.. varying];
        }
    }

    public Dimension Instance { get; }

    public Dimension Group { get; }

    public Dimension Vertices { get; }

    public Dimension Edges { get; }

    public Dimension Solver { get; }

    /// <summary>Has a level for each setting.</summary>
    public Dimension AllParameters { get; }

    public IReadOnlyList<Dimension> Parameters { get; }

    /// <summary>What else the sweep file says of instances, such as a generator's parameters.</summary>
    public IReadOnlyList<Dimension> Attributes { get; }

    /// <summary>The parameters that some solver was run with several values of.</summary>
    public IEnumerable<Dimension> Varying =>
        Parameters.Intersect(_varyingBySolver.Values.SelectMany(parameters => parameters));

    public IReadOnlyList<Dimension> VaryingFor(string solver) => _varyingBySolver[solver];

    /// <exception cref="InputException">There is no such column.</exception>
    public Dimension Find(string name)
    {
        var key = name.Trim().Replace('-', '_').ToLowerInvariant();
        if (key == "group")
        {
            return Group;
        }

        Dimension[] all = [Instance, Group, Vertices, Edges, Solver, AllParameters, .. Parameters, .. Attributes];
        var found = all.FirstOrDefault(dimension =>
            dimension.Name == key || dimension.Parameter?.IsCalled(key) == true
        );
        if (found is null)
        {
            var hint = Spelling.Hint(key, all.Select(dimension => dimension.Name));
            throw new InputException($"sweep {_sweep.Name} has no instance or parameter column '{name}'; {hint}");
        }

        return found;
    }

    /// <summary>The least that tells a setting from the others, such as "add-tenure=10".</summary>
    public string Label(int setting)
    {
        var solver = _sweep.Settings[setting].Solver;
        var values = Assignments(VaryingFor(solver), setting);
        return Solver.Levels.Count == 1 && values.Length > 0 ? values : $"{solver} {values}".TrimEnd();
    }

    /// <summary>Each solver with the parameters that never change for it.</summary>
    public string Constants()
    {
        List<string> solvers = [];
        foreach (var (index, setting) in _sweep.Settings.Index().DistinctBy(entry => entry.Item.Solver))
        {
            var constant = Parameters.Except(VaryingFor(setting.Solver));
            solvers.Add($"{setting.Solver} {Assignments(constant, index)}".TrimEnd());
        }

        return string.Join("; ", solvers);
    }

    private static string Assignments(IEnumerable<Dimension> parameters, int setting)
    {
        var given = parameters.Where(parameter => parameter.Values[setting] is not null);
        return string.Join(' ', given.Select(parameter => parameter.Assignment(setting)));
    }

    private Dimension OfInstances(string name, ColumnType type, Func<StoredInstance, object> value) =>
        new(name, type, ofInstance: true, _sweep.Instances.Select(value));

    private Dimension OfSettings(string name, Func<StoredSetting, string> value) =>
        new(name, ColumnType.Text, ofInstance: false, _sweep.Settings.Select(value));
}
