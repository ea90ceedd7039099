using System.Text.Json;
using CstGrid.Analysis.Tables;
using CstGrid.Core.Problems;
using CstGrid.Storage.Model;
using CstGrid.Storage.Results;

namespace CstGrid.Analysis.Judging;

/// <summary>One row for each run, streamed.</summary>
public static class RunTable
{
    private const string StopColumn = "stop_at";

    internal static readonly DisplayColumn[] ReadingColumns =
    [
        DisplayColumn.Text("instance"),
        DisplayColumn.Text("setting"),
        DisplayColumn.Numeric("seed"),
        DisplayColumn.Numeric("objective"),
        DisplayColumn.Numeric("iterations"),
        DisplayColumn.Numeric("time to\nbest"),
        DisplayColumn.Numeric("run\ntime"),
    ];

    /// <summary>The main columns of the view run_results, and one for each parameter and instance attribute.</summary>
    public static Table ForExport(Selection selection)
    {
        var columns = ColumnsOfView(selection.Sweep, selection.Dimensions);
        var revision = selection.Dimensions.Revision;
        columns.Reserve(StopColumn, revision.Name);
        foreach (var dimension in selection.Dimensions.Parameters.Concat(selection.Dimensions.Attributes))
        {
            if (dimension.IsScaled)
            {
                ScaledColumns.Add(columns, selection.Sweep, dimension);
                continue;
            }

            var prefix = dimension.OfInstance ? "instance_" : ParameterDimensions.Prefix;
            columns.AddUnique(dimension.Column, prefix, run => ValueIn(dimension, run));
        }

        // These come last, so that the columns before them keep their places.
        AddObjective(columns, selection.Sweep, StopColumn, run => run.StopAt);
        columns.Add(revision.Column, run => ValueIn(revision, run));

        var runs = selection.Snapshot.Runs(withImprovements: false);
        return new Table(columns.All, runs.Select(columns.RowOf));
    }

    /// <summary>The few columns that fit a terminal, a page at a time.</summary>
    public static IEnumerable<DisplayTable> ForReading(Selection selection)
    {
        var sweep = selection.Sweep;
        var labels = Enumerable.Range(0, sweep.Settings.Count).Select(selection.Dimensions.Label).ToArray();
        var runs = selection.Snapshot.Runs(withImprovements: false);
        var rows = runs.Select(run => ReadingCells(run, sweep.Instances[run.Instance], LabelOf(run)));
        return DisplayTable.Pages(rows).Select(page => new DisplayTable(ReadingColumns, page));

        string LabelOf(StoredRun run) =>
            sweep.Settings[run.Setting].Scaled.Count == 0
                ? labels[run.Setting]
                : selection.Dimensions.LabelOn(run.Setting, run.Instance);
    }

    private static ExportColumns<StoredRun> ColumnsOfView(SweepOutline sweep, Dimensions dimensions)
    {
        var parameters = sweep.Settings.Select(setting => (object)JsonElement.Parse(setting.Json)).ToArray();
        var columns = new ExportColumns<StoredRun>();
        columns.AddText("sweep", _ => sweep.Name);
        AddDimension(dimensions.Instance);
        AddDimension(dimensions.Group);
        AddDimension(dimensions.Vertices);
        AddDimension(dimensions.Edges);
        AddDimension(dimensions.Solver);
        columns.AddText("parameters", run => parameters[run.Setting]);
        columns.AddWhole("seed", run => run.Seed);
        columns.AddText("status", run => run.Error is null ? RunRow.Done : RunRow.Failed);
        AddObjective(columns, sweep, "objective", run => run.Objective);
        AddObjective(columns, sweep, "optimum", run => InstanceOf(run).Optimum);
        AddObjective(columns, sweep, "best_known", run => InstanceOf(run).BestKnown);
        columns.AddWhole("iterations", run => run.Iterations);
        columns.AddNumber("seconds", run => run.Seconds);
        columns.AddWhole("iterations_to_best", run => run.IterationsToBest);
        columns.AddNumber("seconds_to_best", run => run.SecondsToBest);
        columns.AddWhole("iterations_to_optimum", run => IsOptimal(run) ? run.IterationsToBest : null);
        columns.AddNumber("seconds_to_optimum", run => IsOptimal(run) ? run.SecondsToBest : null);
        columns.AddText("worker", run => sweep.Workers[run.WorkerId].Name);
        columns.AddText("optimum_source", run => OptimumSource(InstanceOf(run)));
        columns.AddText("cpu", run => sweep.Workers[run.WorkerId].Cpu);
        columns.AddText("error", run => run.Error);
        return columns;

        StoredInstance InstanceOf(in StoredRun run) => sweep.Instances[run.Instance];

        bool IsOptimal(in StoredRun run) => run.Objective == InstanceOf(run).Optimum;

        void AddDimension(Dimension dimension) => columns.Add(dimension.Column, run => ValueIn(dimension, run));
    }

    private static void AddObjective(
        ExportColumns<StoredRun> columns,
        SweepOutline sweep,
        string name,
        Func<StoredRun, long?> units
    )
    {
        if (sweep.Problem == Problem.Central)
        {
            columns.AddWhole(name, units);
        }
        else
        {
            columns.AddNumber(name, run => sweep.Instances[run.Instance].ValueOf(units(run)));
        }
    }

    private static object? ValueIn(Dimension dimension, in StoredRun run) =>
        dimension.Values[dimension.OfInstance ? run.Instance : run.Setting];

    private static string? OptimumSource(StoredInstance instance) =>
        instance switch
        {
            { ProofIsImported: true } => "imported",
            { IsProven: true } => "proven",
            { Optimum: not null } => "declared",
            _ => null,
        };

    internal static string[] ReadingCells(in StoredRun run, StoredInstance instance, string setting) =>
        [
            instance.Name,
            setting,
            Readable.Exact(run.Seed),
            ObjectiveCell(run, instance),
            Readable.ExactOrMissing(run.Iterations),
            Readable.Duration(run.SecondsToBest ?? double.NaN),
            Readable.Duration(run.Seconds ?? double.NaN),
        ];

    private static string ObjectiveCell(in StoredRun run, StoredInstance instance)
    {
        if (run.Objective is { } units)
        {
            return Readable.Exact(instance.ExactValueOf(units));
        }

        return run.Error is null ? "no tree" : "failed";
    }
}
