namespace CstGrid.Analysis.Charts;

/// <summary>What a figure shows, which decides what it must warn of.</summary>
internal enum FigureSubject
{
    Successes,
    Error,
    ExpectedTime,
    RunTime,
    Race,
}

/// <summary>One chart of a report.</summary>
public sealed class Figure
{
    internal Figure(string name, FigureSubject subject, string caption, Plot plot)
    {
        Name = name;
        Subject = subject;
        Caption = caption;
        Plot = plot;
    }

    /// <summary>Its file name without the extension, and its anchor in a report.</summary>
    public string Name { get; }

    public string Svg => field ??= Plot.ToSvg(Name);

    internal FigureSubject Subject { get; }

    internal string Caption { get; }

    internal Plot Plot { get; }
}
