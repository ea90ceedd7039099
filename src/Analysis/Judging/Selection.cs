using CstGrid.Core;
using CstGrid.Core.Catalog;
using CstGrid.Storage.Results;

namespace CstGrid.Analysis.Judging;

/// <summary>The part of a sweep that a command looks at.</summary>
/// <param name="Conditions">In words, such as "solver=tabu"; empty for the whole sweep.</param>
/// <param name="NamesSettings">True when some condition is on solvers or parameters.</param>
public sealed record Selection(
    SweepSnapshot Snapshot,
    Dimensions Dimensions,
    string Conditions = "",
    bool NamesSettings = false
)
{
    public SweepOutline Sweep => Snapshot.Sweep;

    public string Title => Conditions.Length == 0 ? Sweep.Name : $"{Sweep.Name} where {Conditions}";

    /// <param name="conditions">Those on one column are alternatives; those on different columns must all hold.</param>
    public static Selection Of(
        SweepSnapshot snapshot,
        SolverCatalog solvers,
        IReadOnlyList<(string Column, string Values)> conditions
    )
    {
        var sweep = snapshot.Sweep;
        var whole = new Dimensions(sweep, solvers);
        if (conditions.Count == 0)
        {
            return new Selection(snapshot, whole);
        }

        var allowed = conditions
            .GroupBy(condition => whole.Find(condition.Column), condition => condition.Values)
            .ToDictionary(texts => texts.Key, texts => texts.SelectMany(texts.Key.LevelsNamed).ToHashSet());
        var part = sweep with
        {
            Instances = [.. sweep.Instances.Where((_, index) => IsAllowed(index, ofInstance: true))],
            Settings = [.. sweep.Settings.Where((_, index) => IsAllowed(index, ofInstance: false))],
        };
        var words = string.Join(' ', conditions.Select(condition => $"{condition.Column}={condition.Values}"));
        return part.Instances.Count == 0 || (part.Settings.Count == 0 && sweep.Settings.Count > 0)
            ? throw new InputException($"no stored run of sweep {sweep.Name} has {words}")
            : new Selection(
                snapshot.Narrowed(part),
                new Dimensions(part, solvers),
                words,
                allowed.Keys.Any(column => !column.OfInstance)
            );

        bool IsAllowed(int index, bool ofInstance) =>
            allowed.All(rule => rule.Key.OfInstance != ofInstance || rule.Value.Contains(rule.Key.Values[index]));
    }
}
