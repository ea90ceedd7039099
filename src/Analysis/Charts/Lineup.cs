using CstGrid.Analysis.Sweeps;
using OxyPlot;

namespace CstGrid.Analysis.Charts;

/// <summary>Gives each setting the same pen in every figure: a colour for the leaders, and grey for the rest.</summary>
internal sealed class Lineup(Dimensions dimensions, IReadOnlyList<int> bestFirst)
{
    private const int MostInBackground = 60;

    private int Leaders => Math.Min(bestFirst.Count, bestFirst.Count <= Palette.Pens.Count ? Palette.Pens.Count : Palette.Pens.Count - 2);

    /// <param name="curve">Gives a setting's points.</param>
    public void Draw(Plot plot, Func<int, IEnumerable<DataPoint>> curve, bool marked = false)
    {
        var others = bestFirst.Count - Leaders;
        var drawn = Math.Min(others, MostInBackground);
        for (var index = 0; index < drawn; index++)
        {
            var label = index > 0 ? null : drawn < others ? $"{drawn} of the {others:#,0} others" : $"{others} others";
            plot.AddLine(label, Palette.Background, curve(bestFirst[Leaders + (int)((long)index * others / drawn)]));
        }

        // The best is drawn last, on top.
        for (var place = Leaders - 1; place >= 0; place--)
        {
            plot.AddLine(bestFirst.Count > 1 ? dimensions.Label(bestFirst[place]) : null, Palette.Pens[place], curve(bestFirst[place]), marked);
        }
    }
}
