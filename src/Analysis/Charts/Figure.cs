namespace CstGrid.Analysis.Charts;

/// <param name="Name">Its file name without the extension, and its anchor in a report.</param>
public sealed record Figure(string Name, string Caption, Plot Plot)
{
    public string Svg => field ??= Plot.ToSvg(Name);
}
