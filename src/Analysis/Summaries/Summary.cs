using System.Text.Json;
using CstGrid.Analysis.Judging;
using CstGrid.Analysis.Tables;

namespace CstGrid.Analysis.Summaries;

/// <summary>A sweep's runs, grouped over seeds and whatever else the key columns leave out.</summary>
public sealed class Summary
{
    private readonly Dimensions _dimensions;

    /// <param name="by">Empty for one row per instance group and parameter set.</param>
    public Summary(JudgedSweep judged, params IReadOnlyList<Dimension> by)
    {
        (Judged, _dimensions) = (judged, judged.Dimensions);
        IEnumerable<Dimension> wanted = by.Count == 0 ? [_dimensions.Group, _dimensions.AllParameters] : by;
        Keys =
        [
            .. wanted
                .SelectMany(key => key == _dimensions.AllParameters ? new[] { _dimensions.Solver, key } : [key])
                .Distinct(),
        ];
        Groups = Grouping.Split(judged, Keys);
    }

    public JudgedSweep Judged { get; }

    public IReadOnlyList<Dimension> Keys { get; }

    public IReadOnlyList<RunGroup> Groups { get; }

    /// <summary>The key columns worth showing: of the parameters, only those that vary.</summary>
    public IReadOnlyList<Dimension> ShownKeys
    {
        get
        {
            Dimension[] keys =
            [
                .. Keys.SelectMany(key => key == _dimensions.AllParameters ? _dimensions.Varying : [key]).Distinct(),
            ];
            return keys.Length > 1 && _dimensions.Solver.Levels.Count == 1
                ? [.. keys.Except([_dimensions.Solver])]
                : keys;
        }
    }

    public string Heading =>
        $"{Judged.Title}: {Readable.Count(Judged.Runs.Count, "run")} on {Readable.Count(Judged.InstancesRun.Count, "instance")}{(Judged.Sweep.IsPartial ? " (partial)" : "")}";

    /// <summary>The counterpart of the paper's Table 2.</summary>
    public IReadOnlyList<Measure> Overview
    {
        get
        {
            // Sizes and objectives mean little across unlike instances.
            var isByInstance = Keys.Contains(_dimensions.Group) || Keys.Contains(_dimensions.Instance);
            var size = isByInstance ? "vertices,edges," : "";
            var failed = Judged.Runs.Exists(run => run.End == RunEnd.Failed) ? "failed," : "";
            var best = isByInstance || _dimensions.Group.Levels.Count == 1 ? "best," : "";
            var error = Judged.HasRelativeErrors ? "mean_error_percent" : "mean_gap";
            return
            [
                .. Named($"{size}runs,{failed}successes,{best}{error},mean_seconds_to_target,mean_seconds")
                    .Where(measure => !IsKey(measure)),
            ];
        }
    }

    /// <summary>The figures that count misses in, with their intervals.</summary>
    public static IReadOnlyList<Measure> Reliability { get; } =
    [
        Measure.Find("success_rate"),
        Measure.SuccessRange,
        .. Named("median_seconds_to_target,par10_seconds,ert_seconds"),
        Measure.ExpectedSecondsRange,
    ];

    public static IEnumerable<Measure> Named(string names) =>
        names.Split(',', StringSplitOptions.RemoveEmptyEntries).Select(Measure.Find).Distinct();

    public Table ToTable(IEnumerable<Measure> wanted)
    {
        Measure[] measures = [.. wanted.Where(measure => !IsKey(measure))];
        Dimension[] parameters = Keys.Contains(_dimensions.AllParameters)
            ? [.. _dimensions.Parameters.Except(Keys)]
            : [];
        Column[] columns =
        [
            new("sweep", ColumnType.Text),
            .. Keys.Select(key => key.Column),
            .. measures.Select(measure => new Column(measure.Name, measure.Type)),
            new("target", ColumnType.Text),
            new("partial", ColumnType.Flag),
            .. parameters.Select(parameter => parameter.Column),
        ];
        return new Table(
            columns,
            Groups
                .AsParallel()
                .AsOrdered()
                .Select<RunGroup, object?[]>(group =>
                    [
                        Judged.Sweep.Name,
                        .. Keys.Select(key =>
                            key == _dimensions.AllParameters
                                ? JsonElement.Parse(Judged.Sweep.Settings[group.IndexIn(key)].Json)
                                : group.ValueIn(key)
                        ),
                        .. measures.Select(measure => measure.Cell(group)),
                        Judged.Target.Describe(
                            group.Instances.All(instance => instance.Optimum is not null) ? "optimum" : "best known"
                        ),
                        Judged.Sweep.IsPartial,
                        .. parameters.Select(group.ValueIn),
                    ]
                )
        );
    }

    /// <summary>The shown keys, then the figures.</summary>
    public DisplayTable ToDisplay(IReadOnlyList<Measure> measures, int mostRows = int.MaxValue)
    {
        var keys = ShownKeys;
        DisplayColumn[] columns =
        [
            .. keys.Select(key =>
                key == _dimensions.Group ? new DisplayColumn("group", IsNumeric: false) : key.DisplayColumn
            ),
            .. measures.Select(measure => new DisplayColumn(
                measure.Heading.Replace("{target}", Judged.TargetNoun, StringComparison.Ordinal),
                IsNumeric: true
            )),
        ];
        return new DisplayTable(
            columns,
            [
                .. Groups
                    .Take(mostRows)
                    .AsParallel()
                    .AsOrdered()
                    .Select<RunGroup, string[]>(group =>
                        [
                            .. keys.Select(key => key.Show(group.ValueIn(key))),
                            .. measures.Select(measure => measure.Show(group)),
                        ]
                    ),
            ]
        );
    }

    /// <summary>The footnotes to a table of these figures.</summary>
    public IEnumerable<string> Notes(IEnumerable<Measure> measures)
    {
        var misses = Groups.Sum(group => group.Runs - group.Successes);
        if (misses > 0 && measures.Any(measure => measure.CoversOnlySuccesses))
        {
            var mark = Groups.Any(group => group.Successes > 0 && group.Successes < group.Runs)
                ? Measure.OnlySuccessesMark + " "
                : "";
            yield return $"{mark}{Readable.Count(misses, "run")} of {Judged.Runs.Count:#,0} missed the {Judged.TargetNoun}. "
                + $"A mean to the {Judged.TargetNoun} covers only the successes; ERT, PAR10 and the median count the misses too.";
        }

        if (
            measures.Any(measure => measure.Name.StartsWith("ert_", StringComparison.Ordinal))
            && Groups.Any(group =>
                group.Successes < group.Runs && group.Instances.DistinctBy(instance => instance.Group).Skip(1).Any()
            )
        )
        {
            yield return "ERT pooled over unlike instances flatters a set that solves only the easy ones; read it beside the success rate.";
        }

        foreach (var note in Caveats.Notes(Judged))
        {
            yield return note;
        }
    }

    private bool IsKey(Measure measure) => Keys.Any(key => key.Name == measure.Name);
}
