using System.Text;
using System.Text.RegularExpressions;
using CstGrid.Analysis.Tables;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace CstGrid.Analysis.Charts;

/// <summary>One figure in the house style, drawn by OxyPlot.</summary>
internal sealed partial class Plot
{
    private const int Width = 720;
    private const int HeightWithoutLegend = 400;
    private const int LegendLineHeight = 20;
    private const int LegendLettersPerLine = 88;
    private const int LegendSymbolLetters = 8;
    private const int RowHeight = 18;
    private const int HeightAroundRows = 220;
    private const int LongestLegendEntry = 84;
    private const int LongestTitle = 100;
    private const int LongestTitleInLargeType = 75;

    public Plot(string title, Axis x, Axis y)
    {
        x.Position = AxisPosition.Bottom;
        y.Position = AxisPosition.Left;
        Model = new PlotModel
        {
            Title = Literal(Shortened(title, LongestTitle)),
            TitleFontSize = title.Length > LongestTitleInLargeType ? 11 : 14,
            ClipTitle = false,
            TitlePadding = 10,
            SubtitleFontSize = 12,
            DefaultFont = "Helvetica, Arial, sans-serif",
            DefaultFontSize = 13,
            TextColor = Palette.Ink,
            Background = OxyColors.White,
            PlotAreaBorderColor = Palette.Ink,
            PlotAreaBorderThickness = new OxyThickness(1, 0, 0, 1),
            Padding = new OxyThickness(12, 10, 24, 10),
            Axes = { x, y },
        };
    }

    public PlotModel Model { get; }

    /// <summary>How many labelled rows the figure must be tall enough for.</summary>
    public int Rows { get; init; }

    /// <param name="label">Null keeps the line out of the legend.</param>
    /// <param name="points">A point whose Y is NaN leaves a gap.</param>
    public void AddLine(string? label, Pen pen, IEnumerable<DataPoint> points, bool marked = false)
    {
        var line = new LineSeries
        {
            Title = label is null ? null : Literal(Shortened(label, LongestLegendEntry)),
            Color = pen.Colour,
            LineStyle = pen.Dash,
            StrokeThickness = pen.Thickness,
            MarkerType = marked ? pen.Marker : MarkerType.None,
            MarkerFill = pen.Colour,
            MarkerSize = 3.5,
            MinimumSegmentLength = 0.5,
            EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
        };
        line.Points.AddRange(points);
        Model.Series.Add(line);
    }

    public void AddDots(Pen pen, IEnumerable<DataPoint> points)
    {
        var dots = new ScatterSeries
        {
            MarkerType = MarkerType.Circle,
            MarkerFill = pen.Colour,
            MarkerSize = 5,
        };
        var known = points.Where(point => double.IsFinite(point.X) && double.IsFinite(point.Y));
        dots.Points.AddRange(known.Select(point => new ScatterPoint(point.X, point.Y)));
        Model.Series.Add(dots);
    }

    /// <summary>An SVG element that stands alone as a file, or inside a page beside others.</summary>
    /// <param name="id">Keeps its clip paths apart from those of other figures on the page.</param>
    public string ToSvg(string id)
    {
        var legendHeight = AddLegend();
        var height = Math.Max(HeightWithoutLegend, HeightAroundRows + (Rows * RowHeight)) + legendHeight;
        var document = Export(height);

        // The element is opened anew, with a viewBox so that it scales, and without the XML declaration before it.
        const string Opening = "<svg";
        var afterOpening = document.IndexOf(Opening, StringComparison.Ordinal) + Opening.Length;
        var rest = document[afterOpening..].ReplaceLineEndings("\n");
        rest = ShapeTag().Replace(rest, tag => DigitsAfterSecondDecimal().Replace(tag.Value, ""));
        rest = ClipPathName().Replace(rest, $"{id}-clip");
        return $"{Opening} viewBox=\"0 0 {Width} {height}\"{rest}\n";
    }

    /// <summary>OxyPlot would read <c>_{</c> and <c>^{</c> as the start of a subscript or superscript.</summary>
    public static string Literal(string text) =>
        Escape
            .ControlCharacters(text)
            .Replace("_{", "_\u200B{", StringComparison.Ordinal)
            .Replace("^{", "^\u200B{", StringComparison.Ordinal);

    /// <summary>Leaves out the middle of a long text.</summary>
    public static string Shortened(string text, int longest)
    {
        var keptAtEachEnd = (longest / 2) - 1;
        return text.Length > longest ? $"{text[..keptAtEachEnd]}…{text[^keptAtEachEnd..]}" : text;
    }

    private string Export(int height)
    {
        using var buffer = new MemoryStream();
        SvgExporter.Export(
            Model,
            buffer,
            Width,
            height,
            isDocument: true,
            new TextMeasurer(),
            useVerticalTextAlignmentWorkaround: true
        );
        return Encoding.UTF8.GetString(buffer.ToArray());
    }

    /// <returns>The height that the legend needs.</returns>
    private int AddLegend()
    {
        var labels = Model.Series.Select(series => series.Title).OfType<string>().ToArray();
        if (labels.Length == 0)
        {
            return 0;
        }

        Model.Legends.Add(
            new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.BottomLeft,
                LegendOrientation = LegendOrientation.Horizontal,
                LegendItemOrder = LegendItemOrder.Reverse,
                LegendFontSize = 12,
                LegendSymbolLength = 32,
                LegendLineSpacing = 6,
                LegendMargin = 2,
            }
        );
        var lettersPerEntry = labels.Max(label => label.Length) + LegendSymbolLetters;
        var entriesPerLine = Math.Max(1, LegendLettersPerLine / lettersPerEntry);
        var lines = 1 + ((labels.Length - 1) / entriesPerLine);
        return LegendLineHeight * lines;
    }

    [GeneratedRegex("<(polyline|polygon|ellipse|rect) [^>]*>")]
    private static partial Regex ShapeTag();

    [GeneratedRegex(@"(?<=\d\.\d\d)\d+")]
    private static partial Regex DigitsAfterSecondDecimal();

    [GeneratedRegex("""(?<=<clipPath id="|<g clip-path="url\(#)clipPath""")]
    private static partial Regex ClipPathName();
}
