using CstGrid.Analysis.Judging;
using CstGrid.Analysis.Tables;
using CstGrid.Core;
using CstGrid.Core.Catalog;
using CstGrid.Storage.Results;

namespace CstGrid.Analysis.Summaries;

/// <summary>A sweep's runs, grouped over seeds and whatever else the key columns leave out.</summary>
public sealed class Summary
{
    private const int MostRowsInBrief = 60;

    private readonly Dimensions _dimensions;

    /// <param name="by">Empty for one row per instance group and parameter set.</param>
    internal Summary(JudgedSweep judged, params IReadOnlyList<Dimension> by)
    {
        Judged = judged;
        _dimensions = judged.Dimensions;
        Keys = KeysFor(by);
        ShownKeys = KeysWorthShowing();
        Groups = Grouping.Split(judged, Keys);
    }

    public bool IsEmpty => Groups.Count == 0;

    public string Heading
    {
        get
        {
            var runs = Readable.Count(Judged.Runs.Count, "run");
            var instances = Readable.Count(Judged.InstancesRun.Count, "instance");
            return $"{Judged.Title}: {runs} on {instances}{Judged.PartialMark}";
        }
    }

    /// <summary>Each solver with the parameters that never change for it.</summary>
    public string Constants => _dimensions.Constants();

    /// <summary>Things that may change the conclusions.</summary>
    public IEnumerable<string> Warnings => Caveats.Warnings(Judged.Sweep);

    /// <summary>The counterpart of the paper's Table 2.</summary>
    public IReadOnlyList<Measure> Overview =>
        [.. OverviewNames().Select(Measures.Find).Where(measure => !IsKey(measure))];

    internal JudgedSweep Judged { get; }

    internal IReadOnlyList<Dimension> Keys { get; }

    /// <summary>The key columns of a table for reading: of the parameters, only those that vary.</summary>
    internal IReadOnlyList<Dimension> ShownKeys { get; }

    internal IReadOnlyList<RunGroup> Groups { get; }

    /// <param name="by">The names of the key columns; none for one row per instance group and parameter set.</param>
    /// <exception cref="InputException">There is no such column.</exception>
    public static Summary Of(Selection selection, Target target, IEnumerable<string> by)
    {
        Dimension[] keys = [.. by.Select(selection.Dimensions.Find)];
        return new Summary(new JudgedSweep(selection, target), keys);
    }

    /// <summary>A whole sweep against the default target, pooled over the instances when it would be long.</summary>
    public static Summary Brief(SweepSnapshot snapshot)
    {
        var selection = Selection.Of(snapshot, new SolverCatalog([]), conditions: []);
        var judged = new JudgedSweep(selection, Target.Default);
        var rows = (long)judged.Dimensions.Group.Levels.Count * judged.Sweep.Settings.Count;
        return rows > MostRowsInBrief ? new Summary(judged, judged.Dimensions.AllParameters) : new Summary(judged);
    }

    /// <summary>The footnotes to a table of these figures.</summary>
    public IEnumerable<string> Notes(IEnumerable<Measure> measures)
    {
        var misses = Groups.Sum(group => group.Misses);
        if (misses > 0 && measures.Any(measure => measure.CoversOnlySuccesses))
        {
            var isMarked = Groups.Any(group => group.Successes > 0 && group.Misses > 0);
            var mark = isMarked ? Measure.OnlySuccessesMark + " " : "";
            var noun = Judged.TargetNoun;
            yield return $"{mark}{Readable.Count(misses, "run")} of {Judged.Runs.Count:#,0} missed the {noun}. "
                + $"A mean to the {noun} covers only the successes; ERT, PAR10 and the median count the misses too.";
        }

        var showsErt = measures.Any(measure => measure.Name.StartsWith("ert_", StringComparison.Ordinal));
        if (showsErt && Groups.Any(group => group.Misses > 0 && PoolsUnlikeInstances(group)))
        {
            yield return "ERT pooled over unlike instances flatters a set that solves only the easy ones; "
                + "read it beside the success rate.";
        }

        foreach (var note in SweepNotes.Of(Judged))
        {
            yield return note;
        }
    }

    internal bool IsKey(Measure measure) => Keys.Any(key => key.Name == measure.Name);

    private static bool PoolsUnlikeInstances(RunGroup group) =>
        group.Instances.Any(instance => instance.Group != group.Instances[0].Group);

    private Dimension[] KeysFor(IReadOnlyList<Dimension> by)
    {
        var wanted = by.Count == 0 ? [_dimensions.Group, _dimensions.AllParameters] : by;
        List<Dimension> keys = [];
        foreach (var key in wanted)
        {
            // Parameters mean nothing without their solver.
            if (key == _dimensions.AllParameters)
            {
                keys.Add(_dimensions.Solver);
            }

            keys.Add(key);
        }

        return [.. keys.Distinct()];
    }

    private List<Dimension> KeysWorthShowing()
    {
        var keys = Keys.SelectMany(key => key == _dimensions.AllParameters ? _dimensions.Varying : [key]);
        var shown = keys.Distinct().ToList();
        if (shown.Count > 1 && _dimensions.Solver.Levels.Count == 1)
        {
            shown.Remove(_dimensions.Solver);
        }

        return shown;
    }

    private IEnumerable<string> OverviewNames()
    {
        // Sizes and objectives mean little across unlike instances.
        var isByInstance = Keys.Contains(_dimensions.Group) || Keys.Contains(_dimensions.Instance);
        if (isByInstance)
        {
            yield return "vertices";
            yield return "edges";
        }

        yield return "runs";
        if (Judged.Runs.Exists(run => run.End == RunEnd.Failed))
        {
            yield return "failed";
        }

        yield return "successes";
        if (isByInstance || _dimensions.Group.Levels.Count == 1)
        {
            yield return "best";
        }

        yield return Judged.HasRelativeErrors ? "mean_error_percent" : "mean_gap";
        yield return "mean_seconds_to_target";
        yield return "mean_seconds";
    }
}
