using CstGrid.Analysis.Judging;
using OxyPlot;

namespace CstGrid.Analysis.Charts;

/// <summary>
/// Gives each setting the same pen in every figure.
/// Of many settings, a few from the best to the worst get a colour, and the rest grey.
/// </summary>
internal sealed class SettingPens(Dimensions dimensions, IReadOnlyList<int> bestFirst)
{
    private const int NamedAmongMany = 5;
    private const int MostInBackground = 60;

    private bool HasMany => bestFirst.Count > Palette.Pens.Count;

    /// <param name="curve">Gives a setting's points.</param>
    public void Draw(Plot plot, Func<int, IEnumerable<DataPoint>> curve, bool marked = false)
    {
        int[] places = [.. Enumerable.Range(0, bestFirst.Count)];
        var named = HasMany ? EvenlySpaced(places, NamedAmongMany) : places;
        int[] others = [.. places.Except(named)];
        foreach (var place in EvenlySpaced(others, MostInBackground))
        {
            // The grey lines share one entry in the legend.
            var label = place == others[0] ? BackgroundLabel(others.Length) : null;
            plot.AddLine(label, Palette.Background, curve(bestFirst[place]));
        }

        // The best is drawn last, on top.
        for (var pen = named.Length - 1; pen >= 0; pen--)
        {
            var place = named[pen];
            plot.AddLine(Label(place), Palette.Pens[pen], curve(bestFirst[place]), marked);
        }
    }

    private static string BackgroundLabel(int others) =>
        others > MostInBackground ? $"{MostInBackground} of the {others:#,0} others" : $"{others} others";

    private static int[] EvenlySpaced(int[] items, int most)
    {
        if (items.Length <= most)
        {
            return items;
        }

        long last = items.Length - 1;
        return [.. Enumerable.Range(0, most).Select(step => items[step * last / (most - 1)])];
    }

    /// <returns>Null for a lone setting, which needs no legend.</returns>
    private string? Label(int place)
    {
        if (bestFirst.Count == 1)
        {
            return null;
        }

        var label = dimensions.Label(bestFirst[place]);
        return HasMany ? $"#{place + 1} {label}" : label;
    }
}
