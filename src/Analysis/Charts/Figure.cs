namespace CstGrid.Analysis.Charts;

/// <summary>One chart of a report.</summary>
public sealed class Figure
{
    internal Figure(string name, string caption, Plot plot)
    {
        Name = name;
        Caption = caption;
        Plot = plot;
    }

    /// <summary>Its file name without the extension, and its anchor in a report.</summary>
    public string Name { get; }

    public string Svg => field ??= Plot.ToSvg(Name);

    internal string Caption { get; }

    internal Plot Plot { get; }
}
