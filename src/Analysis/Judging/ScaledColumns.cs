using CstGrid.Analysis.Tables;
using CstGrid.Core.Parameters;
using CstGrid.Storage.Results;

namespace CstGrid.Analysis.Judging;

/// <summary>The columns that a list of runs has for a parameter that some setting scales.</summary>
internal static class ScaledColumns
{
    private static readonly (Scaling Scaling, string Suffix)[] Rates =
    [
        (Scaling.PerVertex, "_per_vertex"),
        (Scaling.PerEdge, "_per_edge"),
    ];

    /// <summary>Adds what the value came to in each run, and then the amounts for each vertex or edge.</summary>
    public static void Add(ExportColumns<StoredRun> columns, SweepOutline sweep, Dimension parameter)
    {
        var key = parameter.Parameter!.Key;
        var scaled = sweep.Settings.Select(setting => setting.Scaled.GetValueOrDefault(key)).ToArray();
        var isWhole = !parameter.Levels.Any(level => level is double) && scaled.All(value => value?.IsRounded != false);
        var numberType = isWhole ? ColumnType.Whole : ColumnType.Number;
        var type = parameter.Levels.Any(level => level is string) ? ColumnType.Text : numberType;
        columns.AddUnique(new Column(parameter.Name, type), ParameterDimensions.Prefix, CameTo);

        foreach (
            var (scaling, suffix) in Rates.Where(rate => scaled.Any(value => value?.Value.Scaling == rate.Scaling))
        )
        {
            var rates = scaled
                .Select(value => value?.Value.Scaling == scaling ? (object)(double)value.Value.Number : null)
                .ToArray();
            var column = new Column(parameter.Name + suffix, ColumnType.Number);
            columns.AddUnique(column, ParameterDimensions.Prefix, run => rates[run.Setting]);
        }

        object? CameTo(StoredRun run)
        {
            if (scaled[run.Setting] is not { } value)
            {
                var plain = parameter.Values[run.Setting];
                return plain is long whole && !isWhole ? (double)whole : plain;
            }

            var number = value.On(sweep.Instances[run.Instance]);
            return isWhole ? (object)(long)number : (double)number;
        }
    }
}
