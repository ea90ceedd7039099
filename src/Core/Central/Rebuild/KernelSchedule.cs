namespace CstGrid.Core.Central.Rebuild;

/// <summary>
/// Shares each round's effort on one kernel between annealing it whole, which suits graphs where everything is near
/// everything, and annealing it in windows, which suits meshes and maps. The one that gained faster last time gets most.
/// </summary>
internal sealed class KernelSchedule(KernelSearch search, double peakHeat, int window)
{
    private const int MaxEdgesWhole = 200_000;
    private const int MinWindows = 3;
    private const int LosersDivisor = 5;

    // Efforts are work for each edge. Several passes beat one long one, since each has its borders elsewhere.
    private const int MinPassEffort = 500;
    private const int ModestPassEffort = 4000;
    private const int PassesInLongRound = 8;

    private bool _windowsLead;

    public KernelSearch Search => search;

    public IEnumerable<SearchStep> Round(long effort) =>
        search.Kernel.EdgeCount <= (long)MinWindows * window ? search.Anneal(effort, peakHeat)
        : search.Kernel.EdgeCount > MaxEdgesWhole ? WindowPasses(Math.Max(effort, MinPassEffort))
        : Contest(effort);

    private IEnumerable<SearchStep> Contest(long effort)
    {
        var whole = search.Anneal(_windowsLead ? effort / LosersDivisor : effort, peakHeat);
        var windows = WindowPasses(_windowsLead ? effort : effort / LosersDivisor);
        var tallies = new (double Gain, double Work)[2];
        foreach (var (contestant, steps) in new[] { whole, windows }.Index())
        {
            foreach (var step in steps)
            {
                tallies[contestant] = (tallies[contestant].Gain + step.Gain, tallies[contestant].Work + step.Work);
                yield return step;
            }
        }

        _windowsLead = tallies[1].Gain * tallies[0].Work > tallies[0].Gain * tallies[1].Work;
    }

    private IEnumerable<SearchStep> WindowPasses(long effort)
    {
        var passes = (int)Math.Clamp(effort / ModestPassEffort, effort < MinPassEffort ? 0 : 1, PassesInLongRound);
        return Enumerable.Range(0, passes).SelectMany(_ => search.AnnealWindows(window, effort / passes, peakHeat));
    }
}
