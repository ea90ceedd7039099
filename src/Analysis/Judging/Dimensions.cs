using CstGrid.Analysis.Tables;
using CstGrid.Core;
using CstGrid.Core.Catalog;
using CstGrid.Storage.Results;

namespace CstGrid.Analysis.Judging;

/// <summary>Every way in which a sweep's instances and settings differ.</summary>
internal sealed class Dimensions
{
    private const string GroupAlias = "group";
    private const string RevisionAlias = "revision";

    private readonly SweepOutline _sweep;
    private readonly Dictionary<string, List<int>> _settingsBySolver = [];
    private readonly Dictionary<string, Dimension[]> _varyingBySolver = [];

    /// <param name="solvers">Gives the built-in solvers' parameters their types.</param>
    public Dimensions(SweepOutline sweep, SolverCatalog solvers)
    {
        _sweep = sweep;
        Instance = OfInstances("instance", ColumnType.Text, instance => instance.Name);
        Group = OfInstances("instance_group", ColumnType.Text, instance => instance.Group);
        Vertices = OfInstances("vertices", ColumnType.Whole, instance => (long)instance.Vertices);
        Edges = OfInstances("edges", ColumnType.Whole, instance => (long)instance.Edges);
        Solver = OfSettings("solver", setting => setting.Solver);
        Revision = OfSettings("solver_revision", setting => setting.Revision);
        SolverAtRevision = OfSettings(Solver.Name, setting => setting.SolverAtRevision);
        AllParameters = OfSettings("parameters", setting => $"{setting.SolverAtRevision} {setting.Json}");
        Parameters = ParameterDimensions.Of(
            sweep,
            solvers,
            taken: [GroupAlias, RevisionAlias, .. Fixed.Select(column => column.Name)]
        );

        for (var setting = 0; setting < sweep.Settings.Count; setting++)
        {
            _settingsBySolver.TryAdd(sweep.Settings[setting].Solver, []);
            _settingsBySolver[sweep.Settings[setting].Solver].Add(setting);
        }

        foreach (var (solver, settings) in _settingsBySolver)
        {
            _varyingBySolver[solver] = VaryingAmong(settings);
        }
    }

    public Dimension Instance { get; }

    public Dimension Group { get; }

    public Dimension Vertices { get; }

    public Dimension Edges { get; }

    public Dimension Solver { get; }

    /// <summary>Null for a built-in solver.</summary>
    public Dimension Revision { get; }

    /// <summary>Has a level for each revision of each solver.</summary>
    public Dimension SolverAtRevision { get; }

    /// <summary>True when some solver has runs of several revisions.</summary>
    public bool HasRevisedSolver => SolverAtRevision.Levels.Count > Solver.Levels.Count;

    /// <summary>Has a level for each setting.</summary>
    public Dimension AllParameters { get; }

    public IReadOnlyList<Dimension> Parameters { get; }

    /// <summary>What else the sweep file says of instances, such as a generator's parameters.</summary>
    public IReadOnlyList<Dimension> Attributes =>
        field ??= AttributeDimensions.Of(_sweep, skipped: [Vertices.Name, Edges.Name], Parameters);

    /// <summary>The revision and the parameters, as far as some solver was run with several values of them.</summary>
    public IEnumerable<Dimension> Varying =>
        Parameters.Prepend(Revision).Intersect(_varyingBySolver.Values.SelectMany(parameters => parameters));

    private Dimension[] Fixed => [Instance, Group, Vertices, Edges, Solver, Revision, AllParameters];

    public IReadOnlyList<Dimension> VaryingFor(string solver) => _varyingBySolver[solver];

    /// <summary>The revision and the parameters, as far as the settings differ in them.</summary>
    public Dimension[] VaryingAmong(IReadOnlyList<int> settings) =>
        [.. Parameters.Prepend(Revision).Where(column => column.VariesAmong(settings))];

    /// <summary>A setting's solver, with its revision if the solver has runs of several.</summary>
    public string SolverLabel(int setting)
    {
        var stored = _sweep.Settings[setting];
        return IsRevised(stored.Solver) ? stored.SolverAtRevision : stored.Solver;
    }

    /// <exception cref="InputException">There is no such column.</exception>
    public Dimension Find(string name)
    {
        var key = name.Trim().Replace('-', '_').ToLowerInvariant();
        if (key == GroupAlias)
        {
            return Group;
        }

        Dimension[] all = [.. Fixed, .. Parameters, .. Attributes];
        var found = all.FirstOrDefault(dimension => dimension.Name == key);
        found ??= Parameters.FirstOrDefault(dimension => IsAlsoCalled(dimension, key));
        found ??= key == RevisionAlias ? Revision : null;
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
        var values = Assignments(VaryingFor(solver).Except([Revision]), setting);
        var isOnlySolver = SolverAtRevision.Levels.Count == 1;
        return isOnlySolver && values.Length > 0 ? values : $"{SolverLabel(setting)} {values}".TrimEnd();
    }

    /// <summary>The label, with every scaled value and what it came to, as in "add-tenure=12 (0.1/vertex)".</summary>
    public string LabelOn(int setting, int instance)
    {
        var stored = _sweep.Settings[setting];
        var varying = VaryingFor(stored.Solver);
        var shown = Parameters.Where(parameter => parameter.Values[setting] is not null);
        shown = shown.Where(parameter => varying.Contains(parameter) || parameter.Values[setting] is ScaledLevel);
        var values = string.Join(' ', shown.Select(Assignment));
        return SolverAtRevision.Levels.Count == 1 && values.Length > 0
            ? values
            : $"{SolverLabel(setting)} {values}".TrimEnd();

        string Assignment(Dimension parameter)
        {
            if (!stored.Scaled.TryGetValue(parameter.Parameter!.Key, out var scaled))
            {
                return parameter.Assignment(setting);
            }

            var number = parameter.Show(scaled.On(_sweep.Instances[instance]));
            return $"{parameter.Title}={number} ({parameter.Values[setting]})";
        }
    }

    /// <summary>Each solver with the revision and the parameters that never change for it.</summary>
    public string Constants()
    {
        List<string> solvers = [];
        foreach (var settings in _settingsBySolver.Values)
        {
            var index = settings[0];
            var setting = _sweep.Settings[index];
            var constant = Parameters.Except(VaryingFor(setting.Solver));
            var solver = IsRevised(setting.Solver) ? setting.Solver : setting.SolverAtRevision;
            solvers.Add($"{solver} {Assignments(constant, index)}".TrimEnd());
        }

        return string.Join("; ", solvers);
    }

    // An export may have given the parameter's column a prefix.
    private static bool IsAlsoCalled(Dimension parameter, string key) =>
        parameter.Parameter?.IsCalled(key) == true || ParameterDimensions.Prefix + parameter.Name == key;

    private static string Assignments(IEnumerable<Dimension> parameters, int setting)
    {
        var given = parameters.Where(parameter => parameter.Values[setting] is not null);
        return string.Join(' ', given.Select(parameter => parameter.Assignment(setting)));
    }

    private bool IsRevised(string solver) => VaryingFor(solver).Contains(Revision);

    private Dimension OfInstances(string name, ColumnType type, Func<StoredInstance, object> value) =>
        new(name, type, ofInstance: true, _sweep.Instances.Select(value));

    private Dimension OfSettings(string name, Func<StoredSetting, string?> value) =>
        new(name, ColumnType.Text, ofInstance: false, _sweep.Settings.Select(value));
}
