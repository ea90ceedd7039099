using System.Globalization;
using CstGrid.Analysis.Tables;
using OxyPlot;
using OxyPlot.Axes;

namespace CstGrid.Analysis.Charts;

/// <summary>Labelled axes.</summary>
internal static class Scales
{
    public static Axis Linear(string title, double minimum = double.NaN, double maximum = double.NaN) =>
        Styled(new LinearAxis { Minimum = minimum, Maximum = maximum, MinimumPadding = 0.03, MaximumPadding = 0.03 }, title, Plain);

    /// <summary>Runs from the power of ten below <paramref name="least"/> to the one above <paramref name="most"/>.</summary>
    public static Axis Logarithmic(string title, double least, double most, Func<double, string>? format = null)
    {
        var lowest = Math.Floor(Math.Log10(least));
        var highest = Math.Max(lowest + 1, Math.Ceiling(Math.Log10(most)));
        return Styled(new DecadeAxis((int)lowest, (int)highest), title, format ?? Plain);
    }

    public static Axis Seconds(string title, double least, double most) =>
        Logarithmic(title, least, most, seconds => seconds < 0.9 ? Readable.Duration(seconds, "0.#") : $"{Plain(seconds)} s");

    /// <summary>Places the labels at 0, 1, 2 and so on, thinning them out when they would touch.</summary>
    public static Axis Categories(string title, IReadOnlyList<string> labels)
    {
        var axis = new LinearAxis { Minimum = -0.5, Maximum = labels.Count - 0.5, MajorStep = 1 + ((labels.Count - 1) / 16), MinorStep = 1 };
        Styled(axis, title, position => labels.ElementAtOrDefault((int)Math.Round(position)) ?? "");
        axis.MajorGridlineStyle = LineStyle.None;
        return axis;
    }

    public static Axis Styled(Axis axis, string title, Func<double, string> format)
    {
        axis.Title = Plot.Literal(title);
        axis.LabelFormatter = format;
        axis.AxisTitleDistance = 8;
        axis.MajorGridlineStyle = LineStyle.Solid;
        axis.MajorGridlineColor = Palette.GridLine;
        axis.TicklineColor = Palette.Ink;
        axis.MajorTickSize = 4;
        axis.MinorTickSize = axis is LogarithmicAxis ? 2 : 0;
        return axis;
    }

    private static string Plain(double value) => value.ToString(Math.Abs(value) >= 10_000 ? "#,0.###" : "0.#########", CultureInfo.InvariantCulture);

    /// <summary>Ticks at whole powers of ten, and at 2 and 5 times them when the range is short.</summary>
    private sealed class DecadeAxis : LogarithmicAxis
    {
        private readonly double[] _decades;

        public DecadeAxis(int lowest, int highest)
        {
            _decades = [.. Enumerable.Range(lowest, highest - lowest + 1).Select(exponent => Math.Pow(10, exponent))];
            (Minimum, Maximum) = (_decades[0], _decades[^1]);
        }

        public override void GetTickValues(out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues)
        {
            var stride = 1 + (_decades.Length / 9);
            majorLabelValues = majorTickValues = _decades.Length <= 3 ? Multiples([1, 2, 5]) : [.. _decades.Where((_, index) => index % stride == 0)];
            minorTickValues = Multiples([1, 2, 3, 4, 5, 6, 7, 8, 9]);
        }

        private double[] Multiples(int[] factors) => [.. _decades[..^1].SelectMany(decade => factors.Select(factor => factor * decade)), _decades[^1]];
    }
}
