using OxyPlot;

namespace CstGrid.Analysis.Charts;

/// <summary>Sizes text by Helvetica's widths, with room for the wider fonts that may stand in for it.</summary>
internal sealed class TextMeasurer() : PdfRenderContext(1, 1, OxyColors.White)
{
    private const double PixelsPerPoint = 96.0 / 72;
    private const double Slack = 1.1;

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight)
    {
        // Only ASCII is sure to be in the table of widths, so a letter of middling width stands in for the rest.
        var ascii = string.Concat(text.Select(letter => char.IsAscii(letter) ? letter : 'o'));
        var size = base.MeasureText(ascii, "Arial", fontSize, fontWeight);
        return new OxySize(size.Width * PixelsPerPoint * Slack, size.Height);
    }
}
