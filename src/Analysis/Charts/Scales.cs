using System.Globalization;
using CstGrid.Analysis.Tables;
using OxyPlot;
using OxyPlot.Axes;

namespace CstGrid.Analysis.Charts;

/// <summary>Labelled axes.</summary>
internal static class Scales
{
    /// <summary>Keeps an axis from collapsing when every value is 0.</summary>
    public const double LeastLinearRange = 1e-3;

    private const int MostCategoryLabels = 16;
    private const int LongestChoice = 28;
    private const int LettersAcross = 44;

    public static Axis Linear(string title, double minimum = double.NaN, double maximum = double.NaN)
    {
        var axis = new LinearAxis
        {
            Minimum = minimum,
            Maximum = maximum,
            MinimumPadding = 0.03,
            MaximumPadding = 0.03,
        };
        Style(axis, title, Plain);
        return axis;
    }

    public static Axis Logarithmic(string title, double least, double most, Func<double, string>? format = null)
    {
        var axis = new RoundLogarithmicAxis(least, most);
        Style(axis, title, format ?? Plain);
        return axis;
    }

    public static Axis Seconds(string title, double least, double most) => Logarithmic(title, least, most, TimeLabel);

    /// <summary>The least step through some items that takes no more than <paramref name="most"/> of them.</summary>
    public static int Stride(int count, int most) => 1 + ((count - 1) / most);

    /// <summary>Places the labels at 0, 1, 2 and so on, thinning them out when they would touch.</summary>
    public static Axis Categories(string title, IReadOnlyList<string> labels)
    {
        var axis = new LinearAxis
        {
            Minimum = -0.5,
            Maximum = labels.Count - 0.5,
            MajorStep = Stride(labels.Count, MostCategoryLabels),
            MinorStep = 1,
        };
        Style(axis, title, position => labels.ElementAtOrDefault((int)Math.Round(position)) ?? "");
        axis.MajorGridlineStyle = LineStyle.None;
        return axis;
    }

    /// <summary>Choices from the top down. A reader cannot guess a missing one, so none is left out.</summary>
    public static Axis ChoiceRows(string title, IReadOnlyList<string> choices)
    {
        var axis = Choices(title, choices);
        axis.StartPosition = 1;
        axis.EndPosition = 0;
        return axis;
    }

    /// <summary>Choices from left to right, upright when they would touch.</summary>
    public static Axis ChoiceColumns(string title, IReadOnlyList<string> choices)
    {
        var axis = Choices(title, choices);
        axis.Angle = choices.Count * (choices.Max(choice => choice.Length) + 1) > LettersAcross ? -90 : 0;
        return axis;
    }

    public static void Style(Axis axis, string title, Func<double, string> format)
    {
        axis.Title = Plot.Literal(title);
        axis.LabelFormatter = format;
        axis.AxisTitleDistance = 10;
        axis.MajorGridlineStyle = LineStyle.Solid;
        axis.MajorGridlineColor = Palette.GridLine;
        axis.TicklineColor = Palette.Ink;
        axis.MajorTickSize = 4;
        axis.MinorTickSize = axis is LogarithmicAxis ? 2 : 0;
    }

    private static Axis Choices(string title, IReadOnlyList<string> choices)
    {
        var shortened = choices.Select(choice => Plot.Shortened(choice, LongestChoice)).ToArray();
        var staysDistinct = shortened.Distinct().Count() == choices.Count;
        var labels = staysDistinct ? shortened : choices;
        var axis = Categories(title, [.. labels.Select(Plot.Literal)]);
        axis.MajorStep = 1;
        return axis;
    }

    private static string TimeLabel(double seconds) =>
        seconds < 0.9 ? Readable.Duration(seconds, "0.#") : $"{Plain(seconds)} s";

    private static string Plain(double value) =>
        value.ToString(Math.Abs(value) >= 10_000 ? "#,0.###" : "0.#########", CultureInfo.InvariantCulture);
}
