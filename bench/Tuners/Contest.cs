using CstGrid.Planning.Spaces;
using CstGrid.Tuning.Tests;
using MathNet.Numerics.Statistics;

namespace CstGrid.Bench.Tuners;

/// <summary>Lets each tuner choose from one table, and prints how good its winners are.</summary>
internal sealed class Contest(RunTable table, int repeats)
{
    private const int RunsPerRandomSet = 10;
    private const int FirstJudgeSeed = 1001;

    // A miss's penalty makes times far noisier than errors.
    private int JudgeRuns => table.IsError ? 400 : 2000;

    public void Print()
    {
        var budget = (int)table.Plan.Budget.Runs;
        var rows = table.Defaults.ToDictionary(
            set => $"defaults of {table.Sets[set].Setting.Solver.Name}",
            set => (int[])[set]
        );
        rows[$"tune, {budget} runs"] = Repeat(seed => Tune(budget, seed));
        rows[$"tune, {budget / 2} runs"] = Repeat(seed => Tune(budget / 2, seed));
        rows[$"irace with F-test, {budget} runs"] = Irace.Winners(table, budget, "F-test", repeats);
        rows[$"irace with t-test, {budget} runs"] = Irace.Winners(table, budget, "t-test", repeats);
        rows[$"random search, {budget} runs"] = Repeat(seed => SearchAtRandom(budget, seed));

        var figures = Judge([.. rows.Values.SelectMany(winners => winners).Distinct()]);
        var (best, least) = figures.MinBy(entry => entry.Value);
        var unit = table.IsError ? "mean Δ" : "PAR10 in µs";
        Console.WriteLine(
            $"{table.Plan.Name}, {table.Sets.Length} sets: {unit} above the best of {figures.Count} winners"
        );
        Console.WriteLine($"  the best, at {least:F3}: {table.Sets[best].Setting}");
        foreach (var (name, winners) in rows)
        {
            var losses = Array.ConvertAll(winners, set => figures[set] - least);
            var error = losses.StandardDeviation() / Math.Sqrt(losses.Length);
            var spread = losses.Length > 1 ? $" ± {error:F3}" : "";
            Console.WriteLine($"  {name, -30} {losses.Average(), 8:F3}{spread}");
        }
    }

    private int[] Repeat(Func<int, int> winner) => [.. Enumerable.Range(1, repeats).Select(winner)];

    /// <summary>On seeds that no tuner has seen. Times are averaged over instances geometrically, as compare does.</summary>
    private Dictionary<int, double> Judge(int[] sets)
    {
        var instances = table.Plan.Instances.Count;
        var seeds = JudgeRuns / instances;
        var means = sets.ToDictionary(set => set, _ => new double[instances]);

        // The sets take turns, so that a change in the machine's speed meets them all.
        for (var run = 0; run < seeds * instances; run++)
        {
            var (seed, instance) = Math.DivRem(run, instances);
            foreach (var set in sets)
            {
                means[set][instance] += table.Cost(set, instance, FirstJudgeSeed + seed) / seeds;
            }
        }

        return sets.ToDictionary(
            set => set,
            set => table.IsError ? means[set].Average() : 1e6 * means[set].GeometricMean()
        );
    }

    private int Tune(int budget, int seed)
    {
        var plan = table.Plan with { Budget = new TuningBudget(budget, SolverTime: null), Seed = seed };
        var tuner = new SimulatedGrid(plan, table.Outcome).Run(workers: 1);
        return table.NumberOf(tuner.SettingOf(tuner.Record.Finish.Leader.Value));
    }

    /// <summary>The defaults and other sets, all on the same instances; the least mean wins.</summary>
    private int SearchAtRandom(int budget, int seed)
    {
        var random = new Random(seed);
        var sets = table.Defaults.Union(Shuffled(table.Sets.Length, random)).Take(budget / RunsPerRandomSet);
        var instances = Shuffled(table.Plan.Instances.Count, random)[..RunsPerRandomSet];
        var runSeed = table.Plan.Seeds[random.Next(table.Plan.Seeds.Count)];
        return sets.MinBy(set => instances.Sum(instance => table.Score(set, instance, runSeed)));
    }

    private static int[] Shuffled(int count, Random random)
    {
        int[] numbers = [.. Enumerable.Range(0, count)];
        random.Shuffle(numbers);
        return numbers;
    }
}
