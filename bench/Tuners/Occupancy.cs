using CstGrid.Planning.Spaces;
using CstGrid.Storage.Tunings;
using CstGrid.Tuning.Tests;
using MathNet.Numerics.Distributions;

namespace CstGrid.Bench.Tuners;

/// <summary>Simulates the share of the time for which 64 workers have a run, from the first start to the last end.</summary>
internal static class Occupancy
{
    private const int Workers = 64;
    private const int Repeats = 2;

    public static void Print(RunTable table)
    {
        (string Name, Func<Random, double> Draw)[] lengths =
        [
            ("uniform, 1 to 10 s", random => 1 + (9 * random.NextDouble())),
            ("exponential, mean 5 s", random => Exponential.Sample(random, 1 / 5.0)),
            ("log-normal, median 3 s, σ = 1", random => LogNormal.Sample(random, Math.Log(3), 1)),
        ];
        int[] budgets = [500, 1000, 3000, 10_000];
        Console.WriteLine($"{Workers} simulated workers, busy at budgets of {string.Join(", ", budgets)} runs");
        foreach (var (name, draw) in lengths)
        {
            var shares = budgets.Select(budget =>
                Enumerable.Range(1, Repeats).Average(seed => Busy(table, budget, seed, draw))
            );
            Console.WriteLine($"  {name, -30} {string.Join(' ', shares.Select(share => $"{share, 6:P0}"))}");
        }
    }

    private static double Busy(RunTable table, int budget, int seed, Func<Random, double> drawLength)
    {
        var random = new Random(seed);
        var plan = table.Plan with { Budget = new TuningBudget(budget, SolverTime: null), Seed = seed };
        var grid = new SimulatedGrid(plan, (setting, instance, runSeed) =>
            WithLength(table.Outcome(setting, instance, runSeed))
        );
        grid.Run(Workers);
        return grid.BusyShare;

        RunOutcome WithLength(RunOutcome outcome) => outcome with { Whole = new RunEffort(drawLength(random), null) };
    }
}
