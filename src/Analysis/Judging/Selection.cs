using CstGrid.Core;
using CstGrid.Core.Catalog;
using CstGrid.Storage.Results;

namespace CstGrid.Analysis.Judging;

/// <summary>The part of a sweep that a command looks at.</summary>
public sealed class Selection
{
    private Selection(SweepSnapshot snapshot, Dimensions dimensions, string title, bool namesSettings)
    {
        Snapshot = snapshot;
        Dimensions = dimensions;
        Title = title;
        NamesSettings = namesSettings;
    }

    /// <summary>Things that may change the conclusions drawn from these runs.</summary>
    public IEnumerable<string> Warnings => Caveats.Warnings(Sweep);

    /// <summary>Those of <see cref="Warnings"/> that are about optima.</summary>
    public IEnumerable<string> WarningsOnInstances => Caveats.OnInstances(Sweep);

    internal SweepSnapshot Snapshot { get; }

    internal SweepOutline Sweep => Snapshot.Sweep;

    internal Dimensions Dimensions { get; }

    /// <summary>The sweep's name with the conditions, such as "study where solver=tabu".</summary>
    internal string Title { get; }

    /// <summary>True when some condition is on solvers or parameters.</summary>
    internal bool NamesSettings { get; }

    /// <param name="conditions">Those on one column are alternatives; those on different columns must all hold.</param>
    /// <exception cref="InputException">A column or a value is unknown, or no run meets the conditions.</exception>
    public static Selection Of(
        SweepSnapshot snapshot,
        SolverCatalog solvers,
        IReadOnlyList<(string Column, string Values)> conditions
    )
    {
        var sweep = snapshot.Sweep;
        var dimensions = new Dimensions(sweep, solvers);
        if (conditions.Count == 0)
        {
            return new Selection(snapshot, dimensions, sweep.Name, namesSettings: false);
        }

        var allowed = AllowedIndices(dimensions, conditions);
        var part = sweep with
        {
            Instances = [.. sweep.Instances.Where((_, index) => IsAllowed(index, ofInstance: true))],
            Settings = [.. sweep.Settings.Where((_, index) => IsAllowed(index, ofInstance: false))],
        };
        var words = string.Join(' ', conditions.Select(condition => $"{condition.Column}={condition.Values}"));
        var lostEverySetting = part.Settings.Count == 0 && sweep.Settings.Count > 0;
        if (part.Instances.Count == 0 || lostEverySetting)
        {
            throw new InputException($"no stored run of sweep {sweep.Name} has {words}");
        }

        var title = $"{sweep.Name} where {words}";
        var namesSettings = allowed.Keys.Any(column => !column.OfInstance);
        return new Selection(snapshot.Narrowed(part), new Dimensions(part, solvers), title, namesSettings);

        bool IsAllowed(int index, bool ofInstance)
        {
            var columns = allowed.Keys.Where(column => column.OfInstance == ofInstance);
            return columns.All(column => allowed[column].Contains(index));
        }
    }

    /// <summary>It counts the runs only where a filter leaves that in doubt.</summary>
    public async Task<bool> HasMoreRunsThanAsync(long most) =>
        Sweep.StoredRuns > most && (!Sweep.IsNarrowed || await Snapshot.CountRunsAsync() > most);

    private static Dictionary<Dimension, HashSet<int>> AllowedIndices(
        Dimensions dimensions,
        IEnumerable<(string Column, string Values)> conditions
    )
    {
        Dictionary<Dimension, HashSet<int>> allowed = [];
        foreach (var onOneColumn in conditions.GroupBy(condition => dimensions.Find(condition.Column)))
        {
            var column = onOneColumn.Key;
            var names = onOneColumn.SelectMany(condition => column.NamesIn(condition.Values));
            allowed[column] = [.. names.SelectMany(name => ColumnOf(name, column).IndicesNamed(name))];
        }

        return allowed;

        // A solver may be named with one of its revisions, as labels name it.
        Dimension ColumnOf(string name, Dimension column) =>
            column == dimensions.Solver && name.Contains('@', StringComparison.Ordinal)
                ? dimensions.SolverAtRevision
                : column;
    }
}
