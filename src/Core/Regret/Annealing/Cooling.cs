namespace CstGrid.Core.Regret.Annealing;

/// <summary>Anneals a walk by sweeping over its chords, ever colder.</summary>
/// <param name="peak">At first, an exchange that loses this much is allowed half the time.</param>
/// <param name="work">The length of the cooling.</param>
internal sealed class Cooling(ExchangeWalk walk, double peak, long work, Rng rng)
{
    private const long UsualWorkPerStep = 8192;
    private const int LeastSteps = 32;

    // A step has some passes over the edges to pay for.
    private const long LeastEffortPerStep = 16;

    // Exchanges put the prices around them out of date, so each earns some repricing, and so does any proposal.
    private const double RepricingsPerExchange = 0.15;
    private const double RepricingsPerProposal = 0.01;

    // Which vertices the tree cuts off is settled while it is warm, so most of the work goes into halving the
    // temperature. The rest quenches, and ends in a plain descent.
    private const double WarmShare = 0.84;
    private const double QuenchShare = 0.11;

    private int _nextChord;
    private int _nextRepriced;
    private double _repricingsDue = walk.EdgeCount;

    // The first pricing of all edges is no part of the cooling's length, since it may cost more.
    private long? _workOfFirstPrices;

    public bool IsOver => Progress >= 1 || walk.ChordCount == 0;

    private double Progress => (double)(walk.Work - (_workOfFirstPrices ?? walk.Work)) / work;

    /// <summary>Goes on for a while at one temperature.</summary>
    public void Step()
    {
        var temperature = TemperatureAt(Progress);
        var usualWork = Math.Max(UsualWorkPerStep, LeastEffortPerStep * walk.EdgeCount);
        walk.FindDearestInTree();
        var end = walk.Work + Math.Clamp(work / LeastSteps, 1, usualWork);
        while (walk.Work < end)
        {
            if (_repricingsDue >= 1)
            {
                _repricingsDue--;
                walk.Reprice(_nextRepriced);
                _nextRepriced = After(_nextRepriced, walk.EdgeCount);
            }
            else
            {
                _workOfFirstPrices ??= walk.Work;
                var isExchanged = walk.TryAdd(_nextChord, allowance: (long)(temperature * rng.NextHalvings()));
                _repricingsDue += isExchanged ? RepricingsPerExchange : RepricingsPerProposal;
                _nextChord = After(_nextChord, walk.ChordCount);
            }
        }
    }

    private static int After(int index, int count) => index + 1 == count ? 0 : index + 1;

    private double TemperatureAt(double progress)
    {
        if (progress < WarmShare)
        {
            return peak * (1 - (progress / WarmShare / 2));
        }

        var quenched = Math.Min(1, (progress - WarmShare) / QuenchShare);
        return peak * (1 - quenched) / 2;
    }
}
