using CstGrid.Analysis.Comparisons;
using CstGrid.Analysis.Judging;
using CstGrid.Analysis.Tests.Sweeps;
using MathNet.Numerics.Distributions;

namespace CstGrid.Analysis.Tests.Comparisons;

/// <summary>What a simulated sweep has that might mislead a test.</summary>
[Flags]
public enum Hazard
{
    None = 0,

    /// <summary>Results take only a few values.</summary>
    Ties = 1,

    /// <summary>A fifth of the runs miss, and another tenth fail or find no tree.</summary>
    Misses = 2,

    /// <summary>Each graph has three names, and gives the same runs under each.</summary>
    Duplicates = 4,

    /// <summary>Graphs have from one to all seeds, and each set lacks some runs.</summary>
    UnequalSeeds = 8,

    /// <summary>Every other set varies four times as much.</summary>
    UnequalVariances = 16,

    /// <summary>The sweep is read partway through the plan.</summary>
    Partial = 32,

    /// <summary>The worse half of one set's runs are slow, and have not finished.</summary>
    BadRunsLast = 64,

    /// <summary>No run above a fixed cost has finished, whatever its set.</summary>
    SlowRunsLast = 128,

    /// <summary>The solvers give one result on a graph, whatever the seed.</summary>
    IgnoredSeeds = 256,
}

/// <summary>
/// Sweeps with random results. A run's cost is the sum of normal terms: for its graph, for its graph and seed, for how
/// its set suits the graph, and for the run alone. Its error rises in step with that, and its effort exponentially.
/// </summary>
internal sealed class SimulatedSweep
{
    private readonly Hazard _hazards;
    private readonly int _sets;
    private readonly Metric? _metric;
    private readonly SampleUnit _unit;
    private readonly int _graphs;
    private readonly int _seeds;
    private readonly int _copies;
    private readonly MadeSweep _sweep;
    private readonly Random _random;

    public SimulatedSweep(Hazard hazards, int sets, Metric? metric, SampleUnit unit)
    {
        _hazards = hazards;
        _sets = sets;
        _metric = metric;
        _unit = unit;
        _graphs = unit == SampleUnit.Instance || Has(Hazard.IgnoredSeeds) ? 24 : 3;
        _seeds = _graphs == 3 ? 20 : 3;
        _copies = Has(Hazard.Duplicates) ? 3 : 1;
        _random = new Random(((int)hazards * 1000) + (sets * 10) + (2 * ((int?)metric ?? 3)) + (int)unit);

        var solvers = Enumerable.Range(0, sets).Select(set => Has(Hazard.IgnoredSeeds) ? "midpoint" : $"s{set}");
        _sweep = new MadeSweep(MadeSweep.Graphs(_graphs, _copies), solvers);
    }

    /// <summary>By how much the first set's costs are lower. At 0 no set is better.</summary>
    public double Advantage { get; init; }

    /// <summary>The share of sweeps in which some set is called significantly better or worse than another.</summary>
    public double ShareWithDifference(int sweeps) =>
        Share(sweeps, standings => standings.Any(standing => standing.Verdict is Verdict.Worse or Verdict.Mixed));

    /// <summary>The share of sweeps in which the first set leads, and some other is called worse.</summary>
    public double ShareWithRightWinner(int sweeps) =>
        Share(sweeps, standings =>
            standings[0].Setting == 0 && standings.Any(standing => standing.Verdict == Verdict.Worse)
        );

    private double Share(int sweeps, Func<IReadOnlyList<Standing>, bool> holds)
    {
        var comparisons = Enumerable.Range(0, sweeps).Select(_ => Comparison.IfPossible(Draw(), _metric, _unit));
        return (double)comparisons.Count(comparison => comparison is not null && holds(comparison.Standings)) / sweeps;
    }

    private bool Has(Hazard hazard) => _hazards.HasFlag(hazard);

    private double Noise() => Normal.Sample(_random, 0, 1);

    private JudgedSweep Draw()
    {
        var runs = Enumerable.Range(0, _graphs).Select(_ => DrawGraph()).ToArray();
        var planned = _seeds * _graphs * _copies * _sets;
        var finished = Has(Hazard.Partial) ? _random.Next(planned / 3, planned) : planned;
        var asked = 0;
        return _sweep.Judge(_seeds, (instance, set, seed) =>
        {
            asked++;
            var run = runs[instance / _copies][set, seed];
            return asked > finished && run is not null ? MadeRun.Unfinished : run;
        });
    }

    private MadeRun[,] DrawGraph()
    {
        // A finding by run is about these graphs, so a set that suits them would truly be better. That leaves chance
        // among graphs only to findings by instance, and to the results of solvers that have no other chance in them.
        var repeats = Has(Hazard.IgnoredSeeds) && _metric is Metric.Error or Metric.Iterations;
        var variesByGraph = _unit == SampleUnit.Instance || repeats;
        var difficulty = 0.5 * Noise();
        var seeds = Has(Hazard.UnequalSeeds) ? _random.Next(1, _seeds + 1) : _seeds;
        var luck = Enumerable.Range(0, seeds).Select(_ => repeats ? 0 : 0.5 * Noise()).ToArray();
        var runs = new MadeRun[_sets, _seeds];
        for (var set = 0; set < _sets; set++)
        {
            var spread = Has(Hazard.UnequalVariances) && set % 2 == 0 ? 2 : 0.5;
            var suitability = variesByGraph ? spread * Noise() : 0;
            var runSpread = variesByGraph ? 0.5 : spread;
            var advantage = set == 0 ? Advantage : 0;
            for (var seed = 0; seed < seeds; seed++)
            {
                var own = suitability + (repeats ? 0 : runSpread * Noise());
                runs[set, seed] = DrawRun(
                    difficulty + luck[seed] + own - advantage,
                    isBadRunOfFirst: set == 0 && own > 0
                );
            }
        }

        return runs;
    }

    private MadeRun DrawRun(double cost, bool isBadRunOfFirst)
    {
        if (Has(Hazard.UnequalSeeds) && _random.NextDouble() < 0.3 / _sets)
        {
            return null;
        }

        if ((Has(Hazard.BadRunsLast) && isBadRunOfFirst) || (Has(Hazard.SlowRunsLast) && cost > 1))
        {
            return MadeRun.Unfinished;
        }

        var fate = Has(Hazard.Misses) ? _random.NextDouble() : 1;
        if (fate < 0.1)
        {
            return fate < 0.05 ? MadeRun.Failed : new MadeRun(Excess: null);
        }

        var rounded = Has(Hazard.Ties) ? Math.Round(cost) : cost;
        var iterations = (long)(10_000 * Math.Exp(rounded));
        if (fate < 0.3)
        {
            return new MadeRun(Excess: 300, iterations);
        }

        return new MadeRun(Excess(rounded), iterations);
    }

    private long Excess(double cost) =>
        _metric switch
        {
            Metric.Error => (long)Math.Max(0, 150 + (10 * cost)),

            // Errors are so rare that some sweeps are ranked by them, and others by time.
            null => _random.NextDouble() < 0.01 ? 1 : 0,
            _ => 0,
        };
}
