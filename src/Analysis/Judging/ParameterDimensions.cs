using CstGrid.Analysis.Tables;
using CstGrid.Core.Catalog;
using CstGrid.Core.Parameters;
using CstGrid.Storage.Results;

namespace CstGrid.Analysis.Judging;

/// <summary>Makes a dimension of each parameter that some setting of a sweep has.</summary>
/// <remarks>A manifest may have changed since the runs, so an outside solver's values speak for themselves.</remarks>
internal static class ParameterDimensions
{
    public const string Prefix = "param_";

    /// <param name="taken">A parameter with one of these names gets a prefix.</param>
    public static IReadOnlyList<Dimension> Of(SweepOutline sweep, SolverCatalog solvers, string[] taken)
    {
        var declared = solvers
            .For(sweep.Problem)
            .Where(solver => solver.Revision is null)
            .SelectMany(solver => solver.Parameters)
            .ToLookup(parameter => parameter.Key);
        var keys = sweep
            .Settings.SelectMany(setting => setting.Keys)
            .Distinct()
            .Order(StringComparer.Ordinal)
            .ToArray();

        List<Dimension> dimensions = [];
        foreach (var key in keys)
        {
            var name = key;
            while (taken.Contains(name) || (name != key && keys.Contains(name)))
            {
                name = Prefix + name;
            }

            dimensions.Add(Create(sweep, key, name, ParameterOf(sweep, key, declared[key])));
        }

        return dimensions;
    }

    private static Parameter ParameterOf(SweepOutline sweep, string key, IEnumerable<Parameter> declared)
    {
        if (key == Budget.TimeLimit.Key)
        {
            return Budget.TimeLimit;
        }

        var plain = Dimension.PlainNumber(key);
        if (!IsBuiltIn(sweep, key))
        {
            // This holds as far as the values are whole.
            return plain with { Kind = ParameterKind.Whole };
        }

        // Several solvers may declare one key, and not all with the same kind.
        var numbers = declared.Where(candidate => candidate.Kind != ParameterKind.Choice);
        return numbers.DefaultIfEmpty(plain).Aggregate((widest, next) => next.Kind > widest.Kind ? next : widest);
    }

    private static Dimension Create(SweepOutline sweep, string key, string name, Parameter parameter)
    {
        var isWhole =
            parameter.Kind == ParameterKind.Whole
            && sweep.Settings.All(setting => !setting.Values.TryGetValue(key, out var number) || FitsLong(number));
        var type = isWhole ? ColumnType.Whole : ColumnType.Number;
        var values = new object?[sweep.Settings.Count];
        for (var index = 0; index < values.Length; index++)
        {
            var setting = sweep.Settings[index];
            if (setting.Values.TryGetValue(key, out var number))
            {
                values[index] = isWhole ? (object)(long)number : (double)number;
            }
            else if (setting.Choices.TryGetValue(key, out var choice))
            {
                type = ColumnType.Text;
                values[index] = choice;
            }
            else if (setting.Scaled.TryGetValue(key, out var scaled))
            {
                type = ColumnType.Text;
                values[index] = new ScaledLevel(parameter, scaled.Value);
            }
        }

        return new Dimension(name, type, ofInstance: false, values, parameter)
        {
            MayBeDuration = sweep.Settings.Any(setting => setting.Revision is not null && HasNumber(setting, key)),
        };
    }

    private static bool IsBuiltIn(SweepOutline sweep, string key) =>
        sweep.Settings.Any(setting => setting.Revision is null && HasNumber(setting, key));

    private static bool HasNumber(StoredSetting setting, string key) =>
        setting.Values.ContainsKey(key) || setting.Scaled.ContainsKey(key);

    private static bool FitsLong(decimal number) => decimal.IsInteger(number) && Math.Abs(number) <= long.MaxValue;
}
