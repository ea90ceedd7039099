using CstGrid.Analysis.Judging;
using CstGrid.Analysis.Summaries;
using CstGrid.Analysis.Tables;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;

namespace CstGrid.Analysis.Charts;

/// <summary>A response over two parameters, in the viridis colours.</summary>
internal static class HeatMap
{
    private const int MostLabelledColumns = 11;
    private const int MostLabelledBesideLongNames = 7;
    private const int LongestShortName = 10;
    private const int MostLabelledRows = 16;
    private const int MostLevels = 40;
    private const int RowsForUprightLabels = 14;
    private const double LeastRange = 0.01;
    private const double DeepestUnderBlackText = 0.45;

    private static readonly OxyPalette Colours = OxyPalettes.Viridis(48).Reverse();

    public static Plot Draw(string title, RunGroup[] groups, Dimension across, Dimension up, Response response)
    {
        // Names fit best beside rows.
        if (IsChoice(groups, across))
        {
            (across, up) = (up, across);
        }

        var columns = Levels(groups, across);
        var rows = Levels(groups, up);
        var drawn = groups.Where(group => ColumnOf(group) >= 0 && RowOf(group) >= 0).ToArray();

        var shades = drawn.Select(group => Shade(response, group)).ToArray();
        var knownShades = shades.Where(double.IsFinite).DefaultIfEmpty().ToArray();
        var lowest = knownShades.Min();
        var range = Math.Max(knownShades.Max() - lowest, LeastRange);

        string[] columnLabels = [.. columns.Select(across.Show)];
        string[] rowLabels = [.. rows.Select(up.Show)];
        var x = IsChoice(groups, across)
            ? Scales.ChoiceColumns(across.Title, columnLabels)
            : Scales.Categories(across.Title, columnLabels);
        var y = IsChoice(groups, up) ? Scales.ChoiceRows(up.Title, rowLabels) : Scales.Categories(up.Title, rowLabels);
        var rowsOfLabels = x.Angle == 0 ? 0 : RowsForUprightLabels;
        var plot = new Plot(title, x, y) { Rows = IsChoice(groups, up) ? rows.Count + rowsOfLabels : 0 };
        plot.Model.Axes.Add(ColourBar(response, lowest, range));

        var hasLongNames = rowLabels.Any(label => label.Length > LongestShortName);
        var mostColumns = hasLongNames ? MostLabelledBesideLongNames : MostLabelledColumns;
        var isLabelled = columns.Count <= mostColumns && rows.Count <= MostLabelledRows;
        foreach (var (group, shade) in drawn.Zip(shades))
        {
            var depth = (shade - lowest) / range;
            var label = isLabelled ? response.Measure.Show(group) : null;
            plot.Model.Annotations.Add(Cell(ColumnOf(group), RowOf(group), depth, label));
        }

        return plot;

        int ColumnOf(RunGroup group) => columns.IndexOf(group.ValueIn(across));

        int RowOf(RunGroup group) => rows.IndexOf(group.ValueIn(up));
    }

    private static bool IsChoice(RunGroup[] groups, Dimension parameter) =>
        groups.Any(group => group.ValueIn(parameter) is string);

    private static double Shade(Response response, RunGroup group) =>
        response.IsTime ? Math.Log10(response.ValueOf(group)) : response.ValueOf(group);

    /// <summary>The values that occur. Numbers are thinned out when cells would become too small to see.</summary>
    private static List<object?> Levels(RunGroup[] groups, Dimension parameter)
    {
        var ordered = groups.OrderBy(group => group.PlaceIn(parameter));
        var values = ordered.Select(group => group.ValueIn(parameter)).Distinct().ToArray();
        var stride = IsChoice(groups, parameter) ? 1 : Scales.Stride(values.Length, MostLevels);
        return [.. values.Where((_, index) => index % stride == 0)];
    }

    /// <param name="depth">From 0 for the lightest colour to 1 for the darkest; NaN for a cell without a value.</param>
    private static RectangleAnnotation Cell(int column, int row, double depth, string? label) =>
        new()
        {
            MinimumX = column - 0.5,
            MaximumX = column + 0.5,
            MinimumY = row - 0.5,
            MaximumY = row + 0.5,
            Fill = ColourAt(depth),
            Stroke = OxyColors.White,
            StrokeThickness = 1,
            Text = label,
            TextColor = depth > DeepestUnderBlackText ? OxyColors.White : OxyColors.Black,
            FontSize = 11,
        };

    private static OxyColor ColourAt(double depth)
    {
        if (double.IsNaN(depth))
        {
            return Palette.GridLine;
        }

        return Colours.Colors[(int)Math.Round(depth * (Colours.Colors.Count - 1))];
    }

    private static LinearColorAxis ColourBar(Response response, double lowest, double range)
    {
        var bar = new LinearColorAxis
        {
            Position = AxisPosition.Right,
            Palette = Colours,
            Minimum = lowest,
            Maximum = lowest + range,
            AxisDistance = 6,
            IntervalLength = 40,
        };
        if (response.IsTime)
        {
            Scales.Style(bar, $"{response.Title} (log scale)", shade => Readable.Duration(Math.Pow(10, shade)));
        }
        else
        {
            Scales.Style(bar, response.Title, shade => $"{shade:0.####}");
        }

        bar.MajorGridlineStyle = LineStyle.None;

        // OxyPlot makes the bar as wide as its ticks.
        bar.MajorTickSize = 14;
        return bar;
    }
}
