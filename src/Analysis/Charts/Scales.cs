using System.Globalization;
using CstGrid.Analysis.Tables;
using OxyPlot;
using OxyPlot.Axes;

namespace CstGrid.Analysis.Charts;

/// <summary>Labelled axes.</summary>
internal static class Scales
{
    public static Axis Linear(string title, double minimum = double.NaN, double maximum = double.NaN) =>
        Styled(
            new LinearAxis
            {
                Minimum = minimum,
                Maximum = maximum,
                MinimumPadding = 0.03,
                MaximumPadding = 0.03,
            },
            title,
            Plain
        );

    public static Axis Logarithmic(string title, double least, double most, Func<double, string>? format = null) =>
        Styled(new RoundLogarithmicAxis(least, most), title, format ?? Plain);

    public static Axis Seconds(string title, double least, double most) =>
        Logarithmic(title, least, most, seconds =>
            seconds < 0.9 ? Readable.Duration(seconds, "0.#") : $"{Plain(seconds)} s"
        );

    /// <summary>Places the labels at 0, 1, 2 and so on, thinning them out when they would touch.</summary>
    public static Axis Categories(string title, IReadOnlyList<string> labels)
    {
        var axis = new LinearAxis
        {
            Minimum = -0.5,
            Maximum = labels.Count - 0.5,
            MajorStep = 1 + ((labels.Count - 1) / 16),
            MinorStep = 1,
        };
        Styled(axis, title, position => labels.ElementAtOrDefault((int)Math.Round(position)) ?? "");
        axis.MajorGridlineStyle = LineStyle.None;
        return axis;
    }

    public static Axis Styled(Axis axis, string title, Func<double, string> format)
    {
        axis.Title = Plot.Literal(title);
        axis.LabelFormatter = format;
        axis.AxisTitleDistance = 10;
        axis.MajorGridlineStyle = LineStyle.Solid;
        axis.MajorGridlineColor = Palette.GridLine;
        axis.TicklineColor = Palette.Ink;
        axis.MajorTickSize = 4;
        axis.MinorTickSize = axis is LogarithmicAxis ? 2 : 0;
        return axis;
    }

    private static string Plain(double value) =>
        value.ToString(Math.Abs(value) >= 10_000 ? "#,0.###" : "0.#########", CultureInfo.InvariantCulture);

    /// <summary>Ends on 1, 2 or 5 times a power of ten. Labels all of those when the range is short, and otherwise only powers of ten.</summary>
    private sealed class RoundLogarithmicAxis : LogarithmicAxis
    {
        private const int MostLabels = 8;

        private readonly double[] _decades;

        public RoundLogarithmicAxis(double least, double most)
        {
            var lowest = (int)Math.Floor(Math.Log10(least)) - 1;
            _decades =
            [
                .. Enumerable
                    .Range(lowest, (int)Math.Ceiling(Math.Log10(most)) + 2 - lowest)
                    .Select(exponent => Math.Pow(10, exponent)),
            ];
            Minimum = Multiples(1, 2, 5).Last(value => value <= least);
            Maximum = Multiples(1, 2, 5).First(value => value >= most && value > Minimum);
        }

        public override void GetTickValues(
            out IList<double> majorLabelValues,
            out IList<double> majorTickValues,
            out IList<double> minorTickValues
        )
        {
            var (round, decades) = (InRange(Multiples(1, 2, 5)), InRange(_decades));
            var stride = 1 + ((decades.Length - 1) / MostLabels);
            majorLabelValues = majorTickValues =
                round.Length <= MostLabels ? round : [.. decades.Where((_, index) => index % stride == 0)];
            minorTickValues = InRange(Multiples(1, 2, 3, 4, 5, 6, 7, 8, 9));
        }

        private IEnumerable<double> Multiples(params int[] factors) =>
            _decades.SelectMany(decade => factors.Select(factor => factor * decade));

        private double[] InRange(IEnumerable<double> values) =>
            [.. values.Where(value => value >= Minimum && value <= Maximum)];
    }
}
