using OxyPlot;

namespace CstGrid.Analysis.Charts;

/// <summary>Sizes text by Helvetica's widths, with room for the wider fonts that may stand in for it.</summary>
internal sealed class TextMeasurer() : PdfRenderContext(1, 1, OxyColors.White)
{
    private const double PixelsPerPoint = 96.0 / 72;
    private const double Slack = 1.1;

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight)
    {
        var size = base.MeasureText(
            string.Concat(text.Select(letter => char.IsAscii(letter) ? letter : 'o')),
            "Arial",
            fontSize,
            fontWeight
        );
        return new OxySize(size.Width * PixelsPerPoint * Slack, size.Height);
    }
}
