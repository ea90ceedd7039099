using CstGrid.Analysis.Judging;
using CstGrid.Analysis.Summaries;
using CstGrid.Analysis.Tables;
using OxyPlot;

namespace CstGrid.Analysis.Charts;

/// <summary>A figure of a summary, as a chart shows it.</summary>
/// <param name="IsTime">Times are drawn on a logarithmic scale.</param>
internal sealed record Response(string Name, string Title, Measure Measure, bool IsTime)
{
    /// <summary>NaN when there is nothing to draw.</summary>
    public double ValueOf(RunGroup group) =>
        Measure.Value(group) is var value && double.IsFinite(value) && (value > 0 || !IsTime) ? value : double.NaN;
}

/// <summary>How each solver's results depend on its parameters: a line when one varies, and a heat map when more do.</summary>
internal static class ParameterCharts
{
    public static IEnumerable<Figure> Draw(JudgedSweep judged)
    {
        Response[] responses =
        [
            judged.HasRelativeErrors
                ? new Response("error", "Mean error (%)", Measure.Find("mean_error_percent"), IsTime: false)
                : new Response("error", "Mean gap", Measure.Find("mean_gap"), IsTime: false),
            new Response("ert", $"Expected time to the {judged.TargetNoun}", Measure.Find("ert_seconds"), IsTime: true),
        ];
        var dimensions = judged.Dimensions;
        foreach (
            var solver in dimensions.Solver.Levels.Cast<string>().Where(solver => dimensions.VaryingFor(solver).Any())
        )
        {
            var varying = dimensions
                .VaryingFor(solver)
                .OrderByDescending(parameter => parameter.Levels.Count)
                .ToArray();
            var axes = varying[..Math.Min(2, varying.Length)];
            var groups = Grouping
                .Split(judged, [dimensions.Solver, .. axes])
                .Where(group => solver.Equals(group.ValueIn(dimensions.Solver)))
                .ToArray();
            var pooled = Readable.List([
                "instances",
                "seeds",
                .. varying.Skip(2).Select(parameter => $"values of {parameter.Title}"),
            ]);
            foreach (
                var response in responses.Where(response =>
                    groups.Any(group => double.IsFinite(response.ValueOf(group)))
                )
            )
            {
                var title = $"{response.Title} by {Readable.List(axes.Select(axis => axis.Title))}, solver {solver}";
                var plot =
                    axes.Length == 1
                        ? Line(title, groups, axes[0], response)
                        : HeatMap.Draw(title, groups, axes[0], axes[1], response);
                var missing = response.IsTime
                    ? $" There is no expected time where no run reached the {judged.TargetNoun}."
                    : "";
                yield return new Figure(
                    $"{response.Name}-by-parameters-{string.Concat(solver.Where(char.IsAsciiLetterOrDigit))}",
                    $"Over all {pooled}; less is better.{missing}",
                    plot
                );
            }
        }
    }

    private static Plot Line(string title, RunGroup[] groups, Dimension parameter, Response response)
    {
        DataPoint[] points = [.. groups.Select((group, position) => new DataPoint(position, response.ValueOf(group)))];
        double[] values = [.. points.Select(point => point.Y).Where(double.IsFinite)];
        var highest = Math.Max(values.Max(), 1e-3);
        var x = Scales.Categories(
            parameter.Title,
            [.. groups.Select(group => parameter.Show(group.ValueIn(parameter)))]
        );
        var y = response.IsTime
            ? Scales.Seconds($"{response.Title} (log scale)", values.Min(), values.Max())
            : Scales.Linear(response.Title, -0.03 * highest, 1.05 * highest);
        var plot = new Plot(title, x, y);
        plot.AddLine(null, Palette.Pens[0], points, marked: true);
        return plot;
    }
}
