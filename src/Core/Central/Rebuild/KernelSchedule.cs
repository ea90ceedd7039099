using CstGrid.Core.Solving;

namespace CstGrid.Core.Central.Rebuild;

/// <summary>
/// Shares each round's effort on one kernel between annealing it whole, which suits graphs where everything is near
/// everything, and annealing it in windows, which suits meshes and maps. The one that gained faster last time gets
/// most.
/// </summary>
internal sealed class KernelSchedule(KernelSearch search, double peakHeat, int windowSize)
{
    private const int MaxEdgesWhole = 200_000;
    private const int MinWindows = 3;

    // The way that gained more slowly gets the effort divided by this.
    private const int SlowerDivisor = 5;

    // Efforts are work for each edge. Several passes beat one long one, since each has its borders elsewhere.
    private const int MinPassEffort = 500;
    private const int ModestPassEffort = 4000;
    private const int PassesInLongRound = 8;

    private bool _windowsGainedFaster;

    public KernelSearch Search => search;

    public IEnumerable<SearchStep> Round(long effort)
    {
        var edges = search.Kernel.EdgeCount;
        if (edges <= (long)MinWindows * windowSize)
        {
            return search.Anneal(effort, peakHeat);
        }

        if (edges > MaxEdgesWhole)
        {
            return WindowPasses(Math.Max(effort, MinPassEffort));
        }

        return WholeThenWindows(effort);
    }

    private IEnumerable<SearchStep> WholeThenWindows(long effort)
    {
        var wholeEffort = _windowsGainedFaster ? effort / SlowerDivisor : effort;
        var windowsEffort = _windowsGainedFaster ? effort : effort / SlowerDivisor;

        var wholeGain = 0.0;
        var wholeWork = 0.0;
        foreach (var step in search.Anneal(wholeEffort, peakHeat))
        {
            wholeGain += step.Gain;
            wholeWork += step.Work;
            yield return step;
        }

        var windowsGain = 0.0;
        var windowsWork = 0.0;
        foreach (var step in WindowPasses(windowsEffort))
        {
            windowsGain += step.Gain;
            windowsWork += step.Work;
            yield return step;
        }

        // Compares the gains per unit of work without dividing, since either work may be zero.
        _windowsGainedFaster = windowsGain * wholeWork > wholeGain * windowsWork;
    }

    private IEnumerable<SearchStep> WindowPasses(long effort)
    {
        if (effort < MinPassEffort)
        {
            yield break;
        }

        var passes = Math.Clamp(effort / ModestPassEffort, 1, PassesInLongRound);
        for (var pass = 0; pass < passes; pass++)
        {
            foreach (var step in search.AnnealWindows(windowSize, effort / passes, peakHeat))
            {
                yield return step;
            }
        }
    }
}
