using CstGrid.Analysis.Summaries;

namespace CstGrid.Analysis.Charts;

/// <summary>A figure of a summary, as a chart shows it against parameters.</summary>
/// <param name="IsTime">Times are drawn on a logarithmic scale.</param>
internal sealed record Response(string Name, string Title, Measure Measure, bool IsTime)
{
    /// <summary>NaN when there is nothing to draw.</summary>
    public double ValueOf(RunGroup group)
    {
        var value = Measure.Value(group);
        var isOnScale = !IsTime || value > 0;
        return double.IsFinite(value) && isOnScale ? value : double.NaN;
    }
}
