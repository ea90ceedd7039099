using CstGrid.Analysis.Tables;
using CstGrid.Core.Catalog;
using CstGrid.Core.Parameters;
using CstGrid.Storage.Results;

namespace CstGrid.Analysis.Judging;

/// <summary>Makes a dimension of each parameter that some setting of a sweep has.</summary>
internal static class ParameterDimensions
{
    public static IReadOnlyList<Dimension> Of(SweepOutline sweep, SolverCatalog solvers)
    {
        var declared = solvers
            .For(sweep.Problem)
            .SelectMany(solver => solver.Parameters)
            .ToLookup(parameter => parameter.Key);
        var keys = sweep.Settings.SelectMany(setting => setting.Values.Keys).Distinct().Order(StringComparer.Ordinal);

        List<Dimension> dimensions = [];
        foreach (var key in keys)
        {
            // Several solvers may declare one key, and not all with the same kind.
            var parameter = declared[key].MaxBy(candidate => candidate.Kind) ?? Dimension.PlainNumber(key);
            dimensions.Add(Create(sweep, key, parameter));
        }

        return dimensions;
    }

    private static Dimension Create(SweepOutline sweep, string key, Parameter parameter)
    {
        var values = sweep.Settings.Select(setting => ValueOf(setting, key)).ToArray();
        if (parameter.Kind == ParameterKind.Whole && values.All(value => decimal.IsInteger(value ?? 0)))
        {
            var wholes = values.Select(value => (object?)(long?)value);
            return new Dimension(key, ColumnType.Whole, ofInstance: false, wholes, parameter);
        }

        var numbers = values.Select(value => (object?)(double?)value);
        return new Dimension(key, ColumnType.Number, ofInstance: false, numbers, parameter);
    }

    private static decimal? ValueOf(StoredSetting setting, string key) =>
        setting.Values.TryGetValue(key, out var value) ? value : null;
}
