using System.Runtime.InteropServices;
using CstGrid.Analysis.Judging;
using CstGrid.Analysis.Statistics;

namespace CstGrid.Analysis.Summaries;

/// <summary>
/// Some runs as the independent trials that intervals need. Runs with one graph and one seed are a single trial:
/// they draw the same random numbers, whatever the graph's name or the solver's parameters.
/// </summary>
internal sealed class IndependentTrials
{
    private readonly IEnumerable<JudgedRun> _runs;
    private readonly List<int> _trialOfRun = [];
    private readonly List<int> _runsOfTrial = [];

    /// <param name="runs">Seed by seed. Read again for each interval.</param>
    public IndependentTrials(JudgedSweep judged, IEnumerable<JudgedRun> runs)
    {
        _runs = runs;
        Dictionary<int, (long Seed, int Trial)> latestByGraph = [];
        foreach (var run in runs)
        {
            var graph = judged.GraphOf(run.Instance);
            ref var latest = ref CollectionsMarshal.GetValueRefOrAddDefault(latestByGraph, graph, out var isKnown);
            if (!isKnown || latest.Seed != run.Seed)
            {
                latest = (run.Seed, _runsOfTrial.Count);
                _runsOfTrial.Add(0);
            }

            _trialOfRun.Add(latest.Trial);
            _runsOfTrial[latest.Trial]++;
        }
    }

    public int Count => _runsOfTrial.Count;

    /// <summary>
    /// Wilson's interval around the runs' own rate. Trials with more runs weigh more in that rate, so they are worth
    /// fewer equal ones: Kish's effective sample size.
    /// </summary>
    public ConfidenceInterval SuccessInterval(int successes)
    {
        double runs = _trialOfRun.Count;
        var worthOfRun = runs / _runsOfTrial.Sum(size => (double)size * size);
        return Proportion.Wilson(successes * worthOfRun, runs * worthOfRun);
    }

    public ConfidenceInterval ExpectedInterval(Func<JudgedRun, double> spent)
    {
        var trials = new (double Effort, int Successes)[Count];
        foreach (var (run, trial) in _runs.Zip(_trialOfRun))
        {
            trials[trial].Effort += spent(run);
            trials[trial].Successes += run.IsSuccess ? 1 : 0;
        }

        return EffortBootstrap.Interval(trials);
    }
}
