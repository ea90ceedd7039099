using CstGrid.Analysis.Judging;
using CstGrid.Analysis.Summaries;
using CstGrid.Analysis.Tables;
using OxyPlot;
using OxyPlot.Axes;

namespace CstGrid.Analysis.Charts;

/// <summary>
/// How each solver's results depend on its parameters: a line when one varies, and a heat map when more do.
/// </summary>
internal static class ParameterCharts
{
    private const int MostAxes = 2;

    public static IEnumerable<Figure> Draw(JudgedSweep judged) =>
        judged.Dimensions.Solver.Levels.Cast<string>().SelectMany(solver => Draw(judged, solver));

    private static IEnumerable<Figure> Draw(JudgedSweep judged, string solver)
    {
        var dimensions = judged.Dimensions;
        var varying = dimensions.VaryingFor(solver).OrderByDescending(parameter => parameter.Levels.Count).ToArray();
        if (varying.Length == 0)
        {
            yield break;
        }

        // The parameters with the most values get the axes, and the rest are pooled.
        var axes = varying.Take(MostAxes).ToArray();
        var axisNames = Readable.List(axes.Select(axis => axis.Title));
        var otherValues = varying.Skip(MostAxes).Select(parameter => $"values of {parameter.Title}");
        var pooled = Readable.List(["instances", "seeds", .. otherValues]);

        var allGroups = Grouping.Split(judged, [dimensions.Solver, .. axes]);
        var groups = allGroups.Where(group => solver.Equals(group.ValueIn(dimensions.Solver))).ToArray();
        var solverInFileName = string.Concat(solver.Where(char.IsAsciiLetterOrDigit));
        foreach (var response in Responses(judged))
        {
            if (groups.All(group => double.IsNaN(response.ValueOf(group))))
            {
                continue;
            }

            var title = $"{response.Title} by {axisNames}, solver {solver}";
            var plot =
                axes.Length == 1
                    ? Line(title, groups, axes[0], response)
                    : HeatMap.Draw(title, groups, axes[0], axes[1], response);
            var caption = $"Over all {pooled}; less is better.";
            if (response.IsTime)
            {
                caption += $" There is no expected time where no run reached the {judged.TargetNoun}.";
            }

            if (axes.Length > 1 && groups.Any(response.Measure.LeavesRunsOut))
            {
                caption += $" {Measure.LeftOutMark} marks a value that leaves runs out.";
            }

            var subject = response.IsTime ? FigureSubject.ExpectedTime : FigureSubject.Error;
            yield return new Figure($"{response.Name}-by-parameters-{solverInFileName}", subject, caption, plot);
        }
    }

    private static Response[] Responses(JudgedSweep judged)
    {
        var error = judged.HasRelativeErrors
            ? new Response("error", "Mean error (%)", Measures.Find("mean_error_percent"), IsTime: false)
            : new Response("error", "Mean gap", Measures.Find("mean_gap"), IsTime: false);
        var timeTitle = $"Expected time to the {judged.TargetNoun}";
        return [error, new Response("ert", timeTitle, Measures.Find("ert_seconds"), IsTime: true)];
    }

    private static Plot Line(string title, RunGroup[] groups, Dimension parameter, Response response)
    {
        DataPoint[] points = [.. groups.Select((group, position) => new DataPoint(position, response.ValueOf(group)))];
        string[] labels = [.. groups.Select(group => parameter.Show(group.ValueIn(parameter)))];
        var plot = new Plot(title, Scales.Categories(parameter.Title, labels), ResponseAxis(response, points));
        plot.AddLine(label: null, Palette.Pens[0], points, marked: true);
        return plot;
    }

    private static Axis ResponseAxis(Response response, DataPoint[] points)
    {
        double[] values = [.. points.Select(point => point.Y).Where(double.IsFinite)];
        if (response.IsTime)
        {
            return Scales.Seconds($"{response.Title} (log scale)", values.Min(), values.Max());
        }

        var highest = Math.Max(values.Max(), Scales.LeastLinearRange);
        return Scales.Linear(response.Title, -0.03 * highest, 1.05 * highest);
    }
}
