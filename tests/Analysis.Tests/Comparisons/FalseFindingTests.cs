using System.Globalization;
using CstGrid.Analysis.Comparisons;
using CstGrid.Analysis.Tests.Sweeps;
using Xunit.Abstractions;

namespace CstGrid.Analysis.Tests.Comparisons;

/// <summary>How often a comparison finds a difference where there is none, and where there is one.</summary>
[Trait("Category", "Slow")]
public sealed class FalseFindingTests(ITestOutputHelper output)
{
    private const Hazard Mixture = Hazard.Ties | Hazard.Misses | Hazard.Duplicates | Hazard.UnequalSeeds;

    private static readonly int[] SetCounts = [2, 4, 12];
    private static readonly Metric?[] Metrics = [Metric.Error, Metric.Seconds, Metric.Iterations, null];

    private static readonly int Sweeps = int.Parse(
        Environment.GetEnvironmentVariable("CSTGRID_SIMULATED_SWEEPS") ?? "60",
        CultureInfo.InvariantCulture
    );

    [Theory]
    [Trait("Category", "Thorough")]
    [InlineData(Hazard.Ties)]
    [InlineData(Hazard.Misses)]
    [InlineData(Hazard.Duplicates)]
    [InlineData(Hazard.UnequalSeeds)]
    [InlineData(Hazard.UnequalVariances)]
    [InlineData(Hazard.Partial)]
    public void Each_hazard_of_the_mixtures_is_also_harmless_alone(Hazard hazards) =>
        Where_no_set_is_better_at_most_about_one_sweep_in_twenty_finds_a_difference(hazards);

    [Theory]
    [InlineData(Hazard.None)]
    [InlineData(Hazard.IgnoredSeeds)]
    [InlineData(Hazard.BadRunsLast)]
    [InlineData(Hazard.SlowRunsLast | Hazard.UnequalVariances)]
    [InlineData(Mixture | Hazard.Partial)]
    public void Where_no_set_is_better_at_most_about_one_sweep_in_twenty_finds_a_difference(Hazard hazards)
    {
        foreach (var sets in SetCounts)
        {
            var shares = Cases(hazards, sets, advantage: 0)
                .Select(sweep => sweep.ShareWithDifference(Sweeps))
                .ToArray();

            Print($"no set better; {hazards}; {sets} sets", shares);
            Assert.All(shares, share => Assert.InRange(share, 0, MostByChance(Sweeps)));
            Assert.InRange(shares.Average(), 0, MostByChance(Sweeps * shares.Length));
        }
    }

    [Fact]
    [Trait("Category", "Thorough")]
    public void A_set_that_is_better_is_found_among_duplicates() =>
        A_set_that_is_better_is_found(Hazard.Duplicates, 0.7);

    [Theory]
    [InlineData(Hazard.None, 0.7)]
    [InlineData(Hazard.Partial, 0.5)]
    public void A_set_that_is_better_is_found(Hazard hazards, double leastShare)
    {
        foreach (var sets in SetCounts)
        {
            // The last two cases rank by errors that no advantage changes.
            var cases = Cases(hazards, sets, advantage: 0.75).SkipLast(2);
            var shares = cases.Select(sweep => sweep.ShareWithRightWinner(Sweeps / 3)).ToArray();

            Print($"one set better; {hazards}; {sets} sets", shares);
            Assert.All(shares, share => Assert.InRange(share, leastShare, 1));
        }
    }

    [Fact]
    public void A_set_that_wins_more_often_is_found_even_if_the_means_are_equal()
    {
        var random = new Random(1);
        var sweep = new MadeSweep(MadeSweep.Graphs(1), "steady", "erratic");
        var sweeps = Enumerable.Range(0, Sweeps).Select(_ => sweep.Judge(100, Run));

        var comparisons = sweeps.Select(judged => Comparison.IfPossible(judged, Metric.Error, SampleUnit.Run));
        var share = (double)comparisons.Count(comparison => comparison.Standings[1].Verdict == Verdict.Worse) / Sweeps;

        Print("equal means, unlike shapes", [share]);
        Assert.InRange(share, 0.4, 1);

        MadeRun Run(int graph, int set, int seed)
        {
            var erratic = random.Next(5) == 0 ? 5 : 0;
            return new MadeRun(set == 0 ? 1 : erratic);
        }
    }

    // Some hundreds of shares are checked, so each may lie 3.5 standard errors above 5%.
    private static double MostByChance(int sweeps) => 0.05 + (3.5 * Math.Sqrt(0.05 * 0.95 / sweeps));

    private static IEnumerable<SimulatedSweep> Cases(Hazard hazards, int sets, double advantage) =>
        from metric in Metrics
        from unit in Enum.GetValues<SampleUnit>()
        select new SimulatedSweep(hazards, sets, metric, unit) { Advantage = advantage };

    private void Print(string title, double[] shares)
    {
        var each = string.Join(' ', shares.Select(share => $"{100 * share:F1}"));
        output.WriteLine($"{title}: mean {100 * shares.Average():F1}%, most {100 * shares.Max():F1}% ({each})");
    }
}
