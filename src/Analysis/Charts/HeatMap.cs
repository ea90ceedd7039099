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
    private const int MostLabelledRows = 16;
    private const int MostLevels = 40;

    private static readonly OxyPalette Colours = OxyPalettes.Viridis(48).Reverse();

    public static Plot Draw(string title, RunGroup[] groups, Dimension across, Dimension up, Response response)
    {
        var (columns, rows) = (Levels(groups, across), Levels(groups, up));
        var cells = groups
            .Select(group =>
                (
                    Group: group,
                    X: columns.IndexOf(group.ValueIn(across)),
                    Y: rows.IndexOf(group.ValueIn(up)),
                    Shade: Shade(response, group)
                )
            )
            .Where(cell => cell.X >= 0 && cell.Y >= 0)
            .ToArray();
        double[] shades = [.. cells.Select(cell => cell.Shade).Where(double.IsFinite).DefaultIfEmpty()];
        var (lowest, range) = (shades.Min(), Math.Max(shades.Max() - shades.Min(), 0.01));

        var plot = new Plot(
            title,
            Scales.Categories(across.Title, [.. columns.Select(across.Show)]),
            Scales.Categories(up.Title, [.. rows.Select(up.Show)])
        );
        plot.Model.Axes.Add(ColourBar(response, lowest, range));
        var isLabelled = columns.Count <= MostLabelledColumns && rows.Count <= MostLabelledRows;
        foreach (var (group, x, y, shade) in cells)
        {
            var depth = (shade - lowest) / range;
            plot.Model.Annotations.Add(
                new RectangleAnnotation
                {
                    MinimumX = x - 0.5,
                    MaximumX = x + 0.5,
                    MinimumY = y - 0.5,
                    MaximumY = y + 0.5,
                    Fill = double.IsNaN(depth)
                        ? Palette.GridLine
                        : Colours.Colors[(int)Math.Round(depth * (Colours.Colors.Count - 1))],
                    Stroke = OxyColors.White,
                    StrokeThickness = 1,
                    Text = isLabelled ? response.Measure.Show(group) : null,
                    TextColor = depth > 0.45 ? OxyColors.White : OxyColors.Black,
                    FontSize = 11,
                }
            );
        }

        return plot;
    }

    private static double Shade(Response response, RunGroup group) =>
        response.IsTime ? Math.Log10(response.ValueOf(group)) : response.ValueOf(group);

    /// <summary>The values that occur, thinned out when cells would become too small to see.</summary>
    private static List<object?> Levels(RunGroup[] groups, Dimension parameter)
    {
        var values = groups
            .OrderBy(group => parameter.PlaceOf(group.IndexIn(parameter)))
            .Select(group => group.ValueIn(parameter))
            .Distinct()
            .ToArray();
        return [.. values.Where((_, index) => index % (1 + ((values.Length - 1) / MostLevels)) == 0)];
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
        };
        Scales.Styled(bar, response.Title + (response.IsTime ? " (log scale)" : ""), shade =>
            response.IsTime ? Readable.Duration(Math.Pow(10, shade)) : $"{shade:0.####}"
        );
        bar.MajorGridlineStyle = LineStyle.None;

        // OxyPlot makes the bar as wide as its ticks.
        (bar.MajorTickSize, bar.IntervalLength) = (14, 40);
        return bar;
    }
}
