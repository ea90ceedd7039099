using System.Text.Json;
using CstGrid.Analysis.Judging;
using CstGrid.Analysis.Tables;

namespace CstGrid.Analysis.Summaries;

/// <summary>A summary as a table, for export or for reading.</summary>
public static class SummaryTables
{
    /// <param name="chosen">Empty for all figures.</param>
    public static Table ToTable(this Summary summary, IReadOnlyList<Measure> chosen)
    {
        var measures = chosen.Count > 0 ? chosen : Measures.Leading;
        var trailing = chosen.Count > 0 ? [] : Measures.Trailing;
        var judged = summary.Judged;
        var columns = new ExportColumns<RunGroup>();
        columns.AddText("sweep", _ => judged.Sweep.Name);
        var revision = judged.Dimensions.Revision;
        columns.Reserve(["target", "partial", .. Measures.All.Select(measure => measure.Name)]);
        foreach (var key in summary.Keys.Except([revision]))
        {
            AddKey(key);
        }

        foreach (var measure in measures.Where(measure => !summary.IsKey(measure)))
        {
            columns.Add(measure.Column, measure.Cell);
        }

        columns.AddText("target", group => DescribeTarget(judged.Target, group));
        columns.AddFlag("partial", _ => judged.Sweep.IsPartial);
        var isBySetting = summary.Keys.Contains(judged.Dimensions.AllParameters);
        if (isBySetting)
        {
            foreach (var parameter in judged.Dimensions.Parameters.Except(summary.Keys))
            {
                AddKey(parameter);
            }
        }

        foreach (var measure in trailing)
        {
            columns.Add(measure.Column, measure.Cell);
        }

        // It comes last, so that the columns before it keep their places.
        if (isBySetting || summary.Keys.Contains(revision) || summary.Keys.Contains(judged.Dimensions.Solver))
        {
            AddKey(revision);
        }

        return new Table(columns.All, summary.Groups.Select(columns.RowOf));

        void AddKey(Dimension key)
        {
            if (key.Parameter is null)
            {
                columns.Add(key.Column, group => KeyCell(judged, key, group));
            }
            else
            {
                columns.AddUnique(key.Column, ParameterDimensions.Prefix, group => group.ValueIn(key));
            }
        }
    }

    /// <summary>The key columns, then the figures.</summary>
    public static DisplayTable ToDisplay(
        this Summary summary,
        IReadOnlyList<Measure> measures,
        int mostRows = int.MaxValue
    )
    {
        var keys = summary.ShownKeys;
        var judged = summary.Judged;
        var keyColumns = keys.Select(key =>
            key == judged.Dimensions.Group ? DisplayColumn.Text("group") : key.DisplayColumn
        );
        var figureColumns = measures.Select(measure => DisplayColumn.Numeric(measure.Heading(judged.TargetNoun)));
        var rows = summary.FirstGroups(mostRows).Select(Cells);
        return new DisplayTable([.. keyColumns, .. figureColumns], [.. rows]);

        string[] Cells(RunGroup group) =>
            [.. keys.Select(key => key.Show(group.ValueIn(key))), .. measures.Select(measure => measure.Show(group))];
    }

    /// <summary>The positions of the key columns in <see cref="ToDisplay"/>.</summary>
    public static IEnumerable<int> KeyColumns(this Summary summary) => Enumerable.Range(0, summary.ShownKeys.Count);

    /// <summary>
    /// The positions of the columns in <see cref="ToDisplay"/> that describe the instances, provided that the rows are
    /// ordered by them first, so that they could head a section. Otherwise none.
    /// </summary>
    public static int[] SectionColumns(this Summary summary, IReadOnlyList<Measure> measures)
    {
        var keys = summary.ShownKeys;
        var leading = keys.TakeWhile(key => key.OfInstance).Count();
        if (leading == 0 || keys.Skip(leading).Any(key => key.OfInstance))
        {
            return [];
        }

        List<int> columns = [];
        for (var column = 0; column < keys.Count + measures.Count; column++)
        {
            if (
                column < keys.Count ? column < leading : Measures.DescribesInstances(measures[column - keys.Count].Name)
            )
            {
                columns.Add(column);
            }
        }

        return [.. columns];
    }

    private static object? KeyCell(JudgedSweep judged, Dimension key, RunGroup group)
    {
        if (key == judged.Dimensions.AllParameters)
        {
            return JsonElement.Parse(judged.Sweep.Settings[group.IndexIn(key)].Json);
        }

        return group.ValueIn(key);
    }

    private static string DescribeTarget(Target target, RunGroup group)
    {
        return target.Describe(group.Instances.KnowsEveryOptimum ? "optimum" : "best known");
    }
}
