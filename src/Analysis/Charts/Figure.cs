namespace CstGrid.Analysis.Charts;

/// <param name="Name">Its file name without the extension, and its anchor in a report.</param>
internal sealed record Figure(string Name, string Caption, string Svg)
{
    public Figure(string name, string caption, Plot plot)
        : this(name, caption, plot.ToSvg(name))
    {
    }
}
