using CstGrid.Analysis.Judging;
using CstGrid.Analysis.Summaries;
using CstGrid.Analysis.Tables;
using OxyPlot;
using OxyPlot.Axes;

namespace CstGrid.Analysis.Charts;

/// <summary>
/// How each solver's results depend on its parameters: a line or dots when one varies, and a heat map when more do.
/// Sets that form no grid get a scatter chart for each parameter.
/// </summary>
internal static class ParameterCharts
{
    private const int MostAxes = 2;
    private const int MostSparseCells = 60;

    public static IEnumerable<Figure> Draw(Grouping grouping)
    {
        var judged = grouping.Judged;
        var settings = Enumerable.Range(0, judged.Sweep.Settings.Count);
        var byRevision = settings.GroupBy(judged.Dimensions.SolverAtRevision.PlaceOf);
        return byRevision.SelectMany(ofOneRevision => Draw(grouping, [.. ofOneRevision]));
    }

    /// <param name="settings">Those of one revision of one solver.</param>
    private static IEnumerable<Figure> Draw(Grouping grouping, int[] settings)
    {
        var judged = grouping.Judged;
        var dimensions = judged.Dimensions;
        var varying = dimensions.VaryingAmong(settings).OrderByDescending(CountValues).ToArray();
        if (varying.Length == 0)
        {
            yield break;
        }

        // The parameters with the most values get the axes, and the rest are pooled.
        var axes = varying.Take(MostAxes).ToArray();
        if (axes.Length > 1 && AreScattered(settings, axes[0], axes[1]))
        {
            foreach (var figure in Scatters(grouping, settings, varying))
            {
                yield return figure;
            }

            yield break;
        }

        var axisNames = Readable.List(axes.Select(axis => axis.Title));
        var otherValues = varying.Skip(MostAxes).Select(parameter => $"values of {parameter.Title}");
        var pooled = Readable.List(["instances", "seeds", .. otherValues]);

        var allGroups = grouping.Split([dimensions.SolverAtRevision, .. axes]);
        var place = dimensions.SolverAtRevision.PlaceOf(settings[0]);
        var groups = allGroups.Where(group => group.PlaceIn(dimensions.SolverAtRevision) == place).ToArray();
        var solver = dimensions.SolverLabel(settings[0]);
        var solverInFileName = string.Concat(solver.Select(InFileName));
        foreach (var response in Responses(judged))
        {
            if (groups.All(group => double.IsNaN(response.ValueOf(group))))
            {
                continue;
            }

            var title = $"{response.Title} by {axisNames}, solver {solver}";
            var plot =
                axes.Length == 1
                    ? OverOneAxis(title, groups, axes[0], response)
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

        int CountValues(Dimension parameter) => settings.DistinctBy(parameter.PlaceOf).Count();
    }

    /// <summary>Whether a heat map of these sets would be large and nearly empty, as that of a sample is.</summary>
    private static bool AreScattered(int[] settings, Dimension across, Dimension up)
    {
        var columns = settings.DistinctBy(across.PlaceOf).Count();
        var cells = (long)columns * settings.DistinctBy(up.PlaceOf).Count();
        var filled = settings.DistinctBy(setting => (across.PlaceOf(setting), up.PlaceOf(setting))).Count();
        return cells > MostSparseCells && (filled < 2 * columns || 4L * filled <= cells);
    }

    private static IEnumerable<Figure> Scatters(Grouping grouping, int[] settings, Dimension[] varying)
    {
        var judged = grouping.Judged;
        var bySetting = judged.Dimensions.AllParameters;
        var own = settings.ToHashSet();
        var all = grouping.Split([bySetting, .. varying]);
        var solver = judged.Dimensions.SolverLabel(settings[0]);
        foreach (var response in Responses(judged))
        {
            var groups = all.Where(group =>
                    own.Contains(group.IndexIn(bySetting)) && double.IsFinite(response.ValueOf(group))
                )
                .ToArray();
            var subject = response.IsTime ? FigureSubject.ExpectedTime : FigureSubject.Error;
            var which = response.IsTime ? $" that reached the {judged.TargetNoun}" : "";
            var caption = $"A dot for each parameter set{which}, over all its instances and seeds; less is better.";
            foreach (
                var parameter in varying.Where(parameter =>
                    groups.DistinctBy(group => group.PlaceIn(parameter)).Count() > 1
                )
            )
            {
                var title = $"{response.Title} by {parameter.Title}, solver {solver}";
                var responseAxis = ResponseAxis(response, groups.Select(response.ValueOf));
                var plot = ScatterChart.Draw(title, groups, parameter, response, responseAxis);
                var name = string.Concat(
                    $"{response.Name}-by-parameters-{solver}-{parameter.Title}".Select(InFileName)
                );
                yield return new Figure(name, subject, caption, plot);
            }
        }
    }

    private static char InFileName(char letter) =>
        char.IsAsciiLetterOrDigit(letter) || letter is '_' or '.' ? letter : '-';

    private static Response[] Responses(JudgedSweep judged)
    {
        var error = judged.HasRelativeErrors
            ? new Response("error", "Mean error (%)", Measures.Find("mean_error_percent"), IsTime: false)
            : new Response("error", "Mean gap", Measures.Find("mean_gap"), IsTime: false);
        var timeTitle = $"Expected time to the {judged.TargetNoun}";
        return [error, new Response("ert", timeTitle, Measures.Find("ert_seconds"), IsTime: true)];
    }

    private static Plot OverOneAxis(string title, RunGroup[] groups, Dimension parameter, Response response)
    {
        var isChoice = groups.Any(group => group.ValueIn(parameter) is string);
        return isChoice ? Dots(title, groups, parameter, response) : Line(title, groups, parameter, response);
    }

    /// <summary>Nothing lies between two choices, so no line joins them. A row fits a long name.</summary>
    private static Plot Dots(string title, RunGroup[] groups, Dimension parameter, Response response)
    {
        double[] values = [.. groups.Select(response.ValueOf)];
        var rows = Scales.ChoiceRows(
            parameter.Title,
            [.. groups.Select(group => parameter.Show(group.ValueIn(parameter)))]
        );
        rows.MajorGridlineStyle = LineStyle.Solid;
        var plot = new Plot(title, ResponseAxis(response, values), rows) { Rows = groups.Length };
        plot.AddDots(Palette.Pens[0], values.Select((value, row) => new DataPoint(value, row)));
        return plot;
    }

    private static Plot Line(string title, RunGroup[] groups, Dimension parameter, Response response)
    {
        DataPoint[] points = [.. groups.Select((group, position) => new DataPoint(position, response.ValueOf(group)))];
        string[] labels = [.. groups.Select(group => parameter.Show(group.ValueIn(parameter)))];
        var plot = new Plot(
            title,
            Scales.Categories(parameter.Title, labels),
            ResponseAxis(response, points.Select(point => point.Y))
        );
        plot.AddLine(label: null, Palette.Pens[0], points, marked: true);
        return plot;
    }

    private static Axis ResponseAxis(Response response, IEnumerable<double> responses)
    {
        double[] values = [.. responses.Where(double.IsFinite)];
        if (response.IsTime)
        {
            return Scales.Seconds($"{response.Title} (log scale)", values.Min(), values.Max());
        }

        var highest = Math.Max(values.Max(), Scales.LeastLinearRange);
        return Scales.Linear(response.Title, -0.03 * highest, 1.05 * highest);
    }
}
