using OxyPlot;

namespace CstGrid.Analysis.Charts;

/// <summary>
/// Okabe and Ito's colours, which stay distinct with colour blindness, each with its own dash and marker for print.
/// </summary>
internal static class Palette
{
    public static IReadOnlyList<Pen> Pens { get; } =
    [
        new(OxyColor.Parse("#0072B2"), LineStyle.Solid, MarkerType.Circle),
        new(OxyColor.Parse("#D55E00"), LineStyle.Dash, MarkerType.Square),
        new(OxyColor.Parse("#009E73"), LineStyle.DashDot, MarkerType.Triangle),
        new(OxyColor.Parse("#CC79A7"), LineStyle.LongDash, MarkerType.Diamond),
        new(OxyColor.Parse("#E69F00"), LineStyle.Solid, MarkerType.Square),
        new(OxyColor.Parse("#56B4E9"), LineStyle.Dash, MarkerType.Circle),
        new(OxyColor.Parse("#000000"), LineStyle.Dot, MarkerType.Triangle),
    ];

    /// <summary>For the curves that there are too many of to name.</summary>
    public static Pen Background { get; } =
        new(OxyColor.Parse("#C4C4C4"), LineStyle.Solid, MarkerType.None, Thickness: 0.8);

    public static OxyColor Ink { get; } = OxyColor.Parse("#222222");

    public static OxyColor GridLine { get; } = OxyColor.Parse("#EBEBEB");
}

internal sealed record Pen(OxyColor Colour, LineStyle Dash, MarkerType Marker, double Thickness = 1.8);
