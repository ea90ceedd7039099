using CstGrid.Analysis.Judging;
using OxyPlot;

namespace CstGrid.Analysis.Charts;

/// <summary>Gives each setting the same pen in every figure. Of many settings, a few from the best to the worst get a colour, and the rest grey.</summary>
internal sealed class Lineup(Dimensions dimensions, IReadOnlyList<int> bestFirst)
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
            var label =
                others.Length > MostInBackground
                    ? $"{MostInBackground} of the {others.Length:#,0} others"
                    : $"{others.Length} others";
            plot.AddLine(place == others[0] ? label : null, Palette.Background, curve(bestFirst[place]));
        }

        // The best is drawn last, on top.
        foreach (var (pen, place) in named.Index().Reverse())
        {
            var label = (HasMany ? $"#{place + 1} " : "") + dimensions.Label(bestFirst[place]);
            plot.AddLine(bestFirst.Count > 1 ? label : null, Palette.Pens[pen], curve(bestFirst[place]), marked);
        }
    }

    private static int[] EvenlySpaced(int[] items, int most) =>
        items.Length <= most
            ? items
            : [.. Enumerable.Range(0, most).Select(step => items[(long)step * (items.Length - 1) / (most - 1)])];
}
