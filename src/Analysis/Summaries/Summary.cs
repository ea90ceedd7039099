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
    internal Summary(Grouping grouping, params IReadOnlyList<Dimension> by)
    {
        Judged = grouping.Judged;
        _dimensions = Judged.Dimensions;
        Keys = KeysFor(_dimensions, by);
        ShownKeys = KeysWorthShowing();
        Groups = grouping.Split(Keys);
    }

    internal Summary(JudgedSweep judged, params IReadOnlyList<Dimension> by)
        : this(new Grouping(judged), by) { }

    public bool IsEmpty => Groups.Count == 0;

    public string Heading
    {
        get
        {
            var runs = Readable.Count(Judged.Census.Runs, "run");
            var instances = Readable.Count(Judged.InstancesRun.Count, "instance");
            return $"{Judged.Title}: {runs} on {instances}{Judged.PartialMark}";
        }
    }

    /// <summary>Each solver with the parameters that never change for it.</summary>
    public string Constants => _dimensions.Constants();

    /// <summary>Things that may change the conclusions.</summary>
    public IEnumerable<string> Warnings => Caveats.Warnings(Judged);

    /// <summary>The counterpart of the paper's Table 2.</summary>
    public IReadOnlyList<Measure> Overview =>
        [.. OverviewNames().Select(Measures.Find).Where(measure => !IsKey(measure))];

    internal JudgedSweep Judged { get; }

    internal IReadOnlyList<Dimension> Keys { get; }

    /// <summary>The key columns of a table for reading: of the parameters, only those that vary.</summary>
    internal IReadOnlyList<Dimension> ShownKeys { get; }

    internal IReadOnlyList<RunGroup> Groups { get; }

    /// <param name="by">The names of the key columns; none for one row per instance group and parameter set.</param>
    /// <param name="only">The only figures that will be asked for; none for any.</param>
    /// <exception cref="InputException">There is no such column, or too little memory.</exception>
    public static Task<Summary> OfAsync(
        Selection selection,
        Target target,
        IEnumerable<string> by,
        params IReadOnlyList<Measure> only
    )
    {
        Dimension[] keys = [.. by.Select(selection.Dimensions.Find)];
        return ReadAsync(selection, target, keys, NeedsRuns(only));
    }

    /// <summary>Refuses a whole sweep by its number of runs alone, if that is enough to tell.</summary>
    public static void CheckSize(string sweep, long runs, IReadOnlyList<Measure> only)
    {
        if (NeedsRuns(only))
        {
            MemoryAllowance.CheckSize(sweep, runs, GroupSamples.BytesPerRun);
        }
    }

    /// <summary>A whole sweep against the default target, pooled over the instances when it would be long.</summary>
    /// <remarks>It holds no runs, and so has only the figures of <see cref="Overview"/>.</remarks>
    public static Task<Summary> BriefAsync(SweepSnapshot snapshot)
    {
        var selection = Selection.Of(snapshot, new SolverCatalog([]), conditions: []);
        var dimensions = selection.Dimensions;
        var rows = (long)dimensions.Group.Levels.Count * selection.Sweep.Settings.Count;
        return ReadAsync(
            selection,
            Target.Default,
            rows > MostRowsInBrief ? [dimensions.AllParameters] : [],
            holdsRuns: false
        );
    }

    /// <summary>The same for some runs, with a row for each parameter set.</summary>
    public static Task<Summary> BriefBySettingAsync(Selection selection) =>
        ReadAsync(selection, Target.Default, [selection.Dimensions.AllParameters], holdsRuns: false);

    /// <summary>The footnotes to a table of these figures.</summary>
    public IEnumerable<string> Notes(IEnumerable<Measure> measures) =>
        [.. new SummaryNotes(this, [.. measures], showsMarks: true).All(), .. SweepNotes.Of(Judged)];

    /// <param name="chosen">Empty for all figures.</param>
    public IEnumerable<string> NotesOnExport(IReadOnlyList<Measure> chosen)
    {
        var measures = chosen.Count > 0 ? chosen : [.. Measures.All];
        return [.. new SummaryNotes(this, measures, showsMarks: false).All(), .. SweepNotes.Of(Judged)];
    }

    internal bool IsKey(Measure measure) => Keys.Any(key => key.OfInstance && key.Name == measure.Name);

    /// <summary>A bootstrap for each of the other rows could take minutes, so they are set aside.</summary>
    internal IReadOnlyList<RunGroup> FirstGroups(int most) =>
        Groups.Count > most ? Groups[0].Samples.Only(Groups.Take(most)) : Groups;

    internal static async Task<Summary> ReadAsync(Selection selection, Target target, Dimension[] by, bool holdsRuns)
    {
        var partition = new RunPartition(selection.Sweep, KeysFor(selection.Dimensions, by));
        var need = new MemoryNeed(holdsRuns ? GroupSamples.BytesPerRun : 0, partition.MostParts)
        {
            HoldsRuns = holdsRuns,
            BytesPerRepeatedCell = holdsRuns ? IndependentTrials.BytesPerRepeatedGraph : 0,
            OtherBytes = partition.Bytes,
        };
        var judged = await JudgedSweep.ReadAsync(selection, target, need, tally: partition.Add);
        return new Summary(new Grouping(judged, partition), by);
    }

    private static bool NeedsRuns(IReadOnlyList<Measure> only) =>
        only.Count == 0 || only.Any(measure => !measure.IsTallied);

    private static Dimension[] KeysFor(Dimensions dimensions, IReadOnlyList<Dimension> by)
    {
        var wanted = by.Count == 0 ? [dimensions.Group, dimensions.AllParameters] : by;
        List<Dimension> keys = [];
        foreach (var key in wanted)
        {
            // Parameters mean nothing without their solver.
            if (key == dimensions.AllParameters)
            {
                keys.Add(dimensions.Solver);
            }

            keys.Add(key);
        }

        // Edited code is another program, so no row pools two revisions, whatever else it pools.
        if (dimensions.HasRevisedSolver)
        {
            if (!keys.Contains(dimensions.Solver))
            {
                keys.Add(dimensions.Solver);
            }

            keys.Insert(keys.IndexOf(dimensions.Solver) + 1, dimensions.Revision);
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

        var showsObjectives = isByInstance || _dimensions.Group.Levels.Count == 1;
        if (showsObjectives && Judged.UsesBestKnown)
        {
            yield return "reference";
            yield return "lower_bound";
        }

        yield return "runs";
        if (Judged.Census.Count(RunEnd.Failed) > 0)
        {
            yield return "failed";
        }

        yield return "successes";
        if (showsObjectives)
        {
            yield return "best";
        }

        yield return Judged.HasRelativeErrors ? "mean_error_percent" : "mean_gap";
        if (!showsObjectives && Judged.UsesBestKnown)
        {
            var isRelative = Judged.HasRelativeErrors && Judged.InstancesRun.All(instance => instance.LowerBound > 0);
            yield return isRelative ? "mean_error_percent_to_bound" : "mean_gap_to_bound";
        }

        yield return "mean_seconds_to_target";
        yield return "mean_seconds";
    }
}
