using System.Text.Json;
using CstGrid.Analysis.Judging;
using CstGrid.Analysis.Tables;

namespace CstGrid.Analysis.Comparisons;

/// <summary>A comparison as a table, for export or for reading.</summary>
public static class ComparisonTables
{
    /// <summary>Marks a score in which a penalty stands in for some runs.</summary>
    internal const string PenaltyMark = "*";

    private const int MostKeyColumns = 2;

    public static Table ToTable(this Comparison comparison)
    {
        var sweep = comparison.Judged.Sweep;
        var metric = ExportedMetric(comparison);
        var columns = new ExportColumns<Standing>();
        columns.AddText("solver", standing => sweep.Settings[standing.Setting].Solver);
        columns.AddText("parameters", standing => JsonElement.Parse(sweep.Settings[standing.Setting].Json));
        columns.AddText("verdict", standing => Word(standing.Verdict));
        columns.AddNumber("mean_rank", standing => standing.MeanRank);
        columns.AddNumber("score", standing => standing.Score);
        columns.AddWhole("won", standing => standing.AgainstFirst?.Negative);
        columns.AddWhole("tied", standing => standing.AgainstFirst?.Zero);
        columns.AddWhole("lost", standing => standing.AgainstFirst?.Positive);
        columns.AddNumber("effect", standing => standing.AgainstFirst?.Effect);
        columns.AddNumber("wilcoxon_v", standing => standing.AgainstFirst?.PositiveRankSum);
        columns.AddNumber("wilcoxon_p", standing => standing.AgainstFirst?.P);
        columns.AddNumber("holm_p", standing => standing.HolmP);
        columns.AddNumber("friedman_chi_squared", _ => comparison.Friedman.ChiSquared);
        columns.AddNumber("friedman_p", _ => comparison.Friedman.P);
        columns.AddText("metric", _ => metric);
        columns.AddText("unit", _ => Word(comparison.UnitOfRanking));
        columns.AddWhole("observations", _ => comparison.Observations);
        columns.AddFlag("partial", _ => sweep.IsPartial);
        columns.AddText("solver_revision", standing => sweep.Settings[standing.Setting].Revision);
        return new Table(columns.All, comparison.Standings.Select(columns.RowOf));
    }

    public static DisplayTable ToDisplay(this Comparison comparison, int mostRows = int.MaxValue)
    {
        // A few keys get a column each; more would be too wide, and share one.
        var keys = KeysOf(comparison.Judged.Dimensions);
        var hasKeyColumns = keys.Length <= MostKeyColumns;
        var keyColumns = hasKeyColumns ? keys.Select(key => key.DisplayColumn) : [DisplayColumn.Text("parameter set")];
        DisplayColumn[] columns =
        [
            .. keyColumns,
            DisplayColumn.Numeric("mean\nrank"),
            DisplayColumn.Numeric(ScoreHeading(comparison)),
            DisplayColumn.Numeric("won-tied-\nlost"),
            DisplayColumn.Numeric("effect"),
            DisplayColumn.Numeric("Holm\np"),
            DisplayColumn.Text("verdict"),
        ];
        return new DisplayTable(columns, [.. comparison.Standings.Take(mostRows).Select(Cells)]);

        string[] Cells(Standing standing)
        {
            var keyCells = hasKeyColumns
                ? keys.Select(key => key.Show(key.Values[standing.Setting]))
                : [standing.Label];
            var test = standing.AgainstFirst;
            var record = test is null ? "" : $"{test.Negative}-{test.Zero}-{test.Positive}";
            var effect = test is null ? "" : $"{test.Effect:F2}";
            var holmP = standing.HolmP is { } p ? Readable.PValue(p) : "";
            var rank = $"{standing.MeanRank:F2}";
            var mark = standing.HasPenalty ? PenaltyMark : "";
            var score = mark + comparison.ShowScore(standing);
            return [.. keyCells, rank, score, record, effect, holmP, Word(standing.Verdict)];
        }
    }

    internal static string ShowScore(this Comparison comparison, Standing standing) =>
        comparison.Metric switch
        {
            Metric.Error when comparison.Judged.HasRelativeErrors => Readable.Percent(standing.Score),
            Metric.Seconds => Readable.Duration(standing.Score),
            _ => Readable.Number(standing.Score),
        };

    /// <summary>The columns in which the settings differ.</summary>
    private static Dimension[] KeysOf(Dimensions dimensions) =>
        dimensions.Solver.Levels.Count > 1 ? [dimensions.Solver, .. dimensions.Varying] : [.. dimensions.Varying];

    private static string ScoreHeading(Comparison comparison)
    {
        if (comparison.Metric != Metric.Error)
        {
            return comparison.Metric == Metric.Seconds ? "time" : "iterations";
        }

        var heading = comparison.Judged.HasRelativeErrors ? "mean\nerror" : "mean\ngap";
        return comparison.Judged.UsesBestKnown ? $"{heading}\nat least" : heading;
    }

    private static string ExportedMetric(Comparison comparison)
    {
        if (comparison.Metric != Metric.Error)
        {
            return Word(comparison.Metric);
        }

        return comparison.Judged.HasRelativeErrors ? "error_percent" : "gap";
    }

    private static string Word(Enum value) => value.ToString().ToLowerInvariant();
}
