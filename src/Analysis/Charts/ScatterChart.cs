using CstGrid.Analysis.Judging;
using CstGrid.Analysis.Summaries;
using CstGrid.Core.Parameters;
using OxyPlot;
using OxyPlot.Axes;

namespace CstGrid.Analysis.Charts;

/// <summary>A dot for each parameter set, over one parameter. It suits sets that were drawn and form no grid.</summary>
internal static class ScatterChart
{
    private const double LeastRatioOnLogScale = 50;
    private const double Margin = 0.03;

    public static Plot Draw(string title, RunGroup[] groups, Dimension parameter, Response response, Axis responseAxis)
    {
        var values = groups.Select(group => group.ValueIn(parameter)).ToArray();
        var numbers = values.Select(AsNumber).ToArray();
        if (numbers.Any(number => number?.Scaling != numbers[0]?.Scaling) || numbers[0] is not { } first)
        {
            var ordered = groups.OrderBy(group => group.PlaceIn(parameter));
            var levels = ordered.Select(group => group.ValueIn(parameter)).Distinct().ToList();
            var rows = Scales.ChoiceRows(parameter.Title, [.. levels.Select(parameter.Show)]);
            var inRows = new Plot(title, responseAxis, rows) { Rows = levels.Count };
            inRows.AddDots(
                Palette.Pens[0],
                groups.Zip(values, (group, value) => new DataPoint(response.ValueOf(group), levels.IndexOf(value)))
            );
            return inRows;
        }

        var amounts = numbers.Select(number => number!.Value.Amount).ToArray();
        var plot = new Plot(title, NumberAxis(AxisTitle(parameter, first.Scaling), amounts), responseAxis);
        plot.AddDots(
            Palette.Pens[0],
            groups.Zip(amounts, (group, amount) => new DataPoint(amount, response.ValueOf(group)))
        );
        return plot;
    }

    private static (double Amount, Scaling Scaling)? AsNumber(object? value) =>
        value switch
        {
            long whole => (whole, Scaling.None),
            double number => (number, Scaling.None),
            ScaledLevel level => ((double)level.Value.Number, level.Value.Scaling),
            _ => null,
        };

    private static string AxisTitle(Dimension parameter, Scaling scaling)
    {
        var title =
            parameter.Parameter?.Kind == ParameterKind.Duration ? $"{parameter.Title} in seconds" : parameter.Title;
        return scaling switch
        {
            Scaling.PerVertex => $"{title} per vertex",
            Scaling.PerEdge => $"{title} per edge",
            _ => title,
        };
    }

    private static Axis NumberAxis(string title, double[] amounts)
    {
        var least = amounts.Min();
        var most = amounts.Max();
        if (least > 0 && most / least >= LeastRatioOnLogScale)
        {
            return Scales.Logarithmic($"{title} (log scale)", least, most);
        }

        var margin = Margin * (most - least);
        return Scales.Linear(title, least - margin, most + margin);
    }
}
