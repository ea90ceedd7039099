using System.Text.Json;
using CstGrid.Analysis.Tables;
using CstGrid.Storage.Model;
using CstGrid.Storage.Results;

namespace CstGrid.Analysis.Judging;

/// <summary>One row for each run, streamed.</summary>
public static class RunTable
{
    /// <summary>The columns of the view run_results, then one for each parameter and each attribute of the instances.</summary>
    public static Table ForExport(Selection selection)
    {
        var (sweep, dimensions) = (selection.Sweep, selection.Dimensions);
        var parameters = sweep.Settings.Select(setting => (object)JsonElement.Parse(setting.Json)).ToArray();
        List<Field> fields =
        [
            Text("sweep", _ => sweep.Name),
            Of(dimensions.Instance),
            Of(dimensions.Group),
            Of(dimensions.Vertices),
            Of(dimensions.Edges),
            Of(dimensions.Solver),
            Text("parameters", run => parameters[run.Setting]),
            Whole("seed", run => run.Seed),
            Text("status", run => run.Error is null ? RunRow.Done : RunRow.Failed),
            Objective("objective", run => run.Objective),
            Objective("optimum", run => InstanceOf(run).Optimum),
            Objective("best_known", run => InstanceOf(run).BestKnown),
            Whole("iterations", run => run.Iterations),
            Number("seconds", run => run.Seconds),
            Whole("iterations_to_best", run => run.IterationsToBest),
            Number("seconds_to_best", run => run.SecondsToBest),
            Whole("iterations_to_optimum", run =>
                run.Objective == InstanceOf(run).Optimum ? run.IterationsToBest : null
            ),
            Number("seconds_to_optimum", run => run.Objective == InstanceOf(run).Optimum ? run.SecondsToBest : null),
            Text("worker", run => sweep.Workers[run.WorkerId].Name),
            Text("optimum_source", run => InstanceOf(run) switch
                {
                    { IsProven: true } => "proven",
                    { Optimum: not null } => "declared",
                    _ => null,
                }),
            Text("cpu", run => sweep.Workers[run.WorkerId].Cpu),
            Text("error", run => run.Error),
        ];
        foreach (var dimension in dimensions.Parameters.Concat(dimensions.Attributes))
        {
            var isTaken = fields.Exists(field => field.Column.Name == dimension.Name);
            var prefix =
                !isTaken ? ""
                : dimension.OfInstance ? "instance_"
                : "param_";
            fields.Add(Of(dimension) with { Column = dimension.Column with { Name = prefix + dimension.Name } });
        }

        return new Table(
            [.. fields.Select(field => field.Column)],
            selection.Snapshot.Runs(withImprovements: false).Select(run => Row(fields, run))
        );

        StoredInstance InstanceOf(in StoredRun run) => sweep.Instances[run.Instance];

        Field Objective(string name, Func<StoredRun, long?> units) =>
            sweep.Problem == Core.Problems.Problem.Central
                ? Whole(name, units)
                : Number(name, run => InstanceOf(run).ValueOf(units(run)));
    }

    /// <summary>The few columns that fit a terminal, a page at a time.</summary>
    public static IEnumerable<DisplayTable> ForReading(Selection selection, int rowsPerPage)
    {
        var sweep = selection.Sweep;
        var labels = Enumerable.Range(0, sweep.Settings.Count).Select(selection.Dimensions.Label).ToArray();
        DisplayColumn[] columns =
        [
            new("instance", false),
            new("setting", false),
            new("seed", true),
            new("objective", true),
            new("iterations", true),
            new("time to\nbest", true),
            new("run\ntime", true),
        ];
        return selection
            .Snapshot.Runs(withImprovements: false)
            .Select(Cells)
            .Chunk(rowsPerPage)
            .DefaultIfEmpty([])
            .Select(rows => new DisplayTable(columns, rows));

        string[] Cells(StoredRun run) =>
            [
                sweep.Instances[run.Instance].Name,
                labels[run.Setting],
                Readable.Exact(run.Seed),
                run.Objective is { } units ? Readable.Exact(sweep.Instances[run.Instance].ExactValueOf(units))
                : run.Error is null ? "no tree"
                : "failed",
                Readable.Exact((object?)run.Iterations ?? Readable.Missing),
                Readable.Duration(run.SecondsToBest ?? double.NaN),
                Readable.Duration(run.Seconds ?? double.NaN),
            ];
    }

    private static object?[] Row(List<Field> fields, StoredRun run)
    {
        var cells = new object?[fields.Count];
        for (var column = 0; column < cells.Length; column++)
        {
            cells[column] = fields[column].Read(run);
        }

        return cells;
    }

    private static Field Of(Dimension dimension) =>
        new(dimension.Column, run => dimension.Values[dimension.OfInstance ? run.Instance : run.Setting]);

    private static Field Text(string name, Func<StoredRun, object?> read) =>
        new(new Column(name, ColumnType.Text), read);

    private static Field Whole(string name, Func<StoredRun, long?> read) =>
        new(new Column(name, ColumnType.Whole), run => read(run));

    private static Field Number(string name, Func<StoredRun, double?> read) =>
        new(new Column(name, ColumnType.Number), run => read(run));

    private sealed record Field(Column Column, Func<StoredRun, object?> Read);
}
