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

    public void Print(bool withIrace)
    {
        var budget = (int)table.Plan.Budget.Runs;
        var unit = table.IsError ? "mean Δ" : "PAR10 in µs";
        Console.WriteLine(
            $"{table.Plan.Name}: {table.Sets.Length} sets; {unit} of the winners, with its standard error"
        );
        foreach (var set in table.Defaults)
        {
            Console.WriteLine($"  {$"defaults of {table.Sets[set].Setting.Solver.Name}", -30} {Judge(set), 8:F3}");
        }

        PrintRow($"tune, {budget} runs", Repeat(seed => Tune(budget, seed)));
        PrintRow($"tune, {budget / 2} runs", Repeat(seed => Tune(budget / 2, seed)));
        if (withIrace)
        {
            PrintRow($"irace with F-test, {budget} runs", Irace.Winners(table, budget, "F-test", repeats));
            PrintRow($"irace with t-test, {budget} runs", Irace.Winners(table, budget, "t-test", repeats));
        }

        PrintRow($"random search, {budget} runs", Repeat(seed => SearchAtRandom(budget, seed)));
    }

    private int[] Repeat(Func<int, int> winner) => [.. Enumerable.Range(1, repeats).Select(winner)];

    private void PrintRow(string name, int[] winners)
    {
        var figures = Array.ConvertAll(winners, Judge);
        var error = figures.StandardDeviation() / Math.Sqrt(figures.Length);
        Console.WriteLine($"  {name, -30} {figures.Average(), 8:F3} ± {error:F3}, the best {figures.Min():F3}");
    }

    /// <summary>On seeds that no tuner has seen. Times are averaged over instances geometrically, as compare does.</summary>
    private double Judge(int set)
    {
        var instances = table.Plan.Instances;
        var seeds = Enumerable.Range(FirstJudgeSeed, JudgeRuns / instances.Count);
        var means = instances.Select((_, instance) => seeds.Average(seed => table.Cost(set, instance, seed)));
        return table.IsError ? means.Average() : 1e6 * means.GeometricMean();
    }

    private int Tune(int budget, int seed)
    {
        var plan = table.Plan with { Budget = new TuningBudget(budget, SolverTime: null), Seed = seed };
        var tuner = new SimulatedGrid(plan, table.Outcome).Run(workers: 1);
        return table.NumberOf(tuner.SettingOf(tuner.Record.Finish.Leader.Value));
    }

    /// <summary>Different sets, all on the same instances; the least mean wins.</summary>
    private int SearchAtRandom(int budget, int seed)
    {
        var random = new Random(seed);
        var sets = Shuffled(table.Sets.Length, random).Take(budget / RunsPerRandomSet);
        var instances = Shuffled(table.Plan.Instances.Count, random)[..RunsPerRandomSet];
        var runSeed = table.Plan.Seeds[random.Next(table.Plan.Seeds.Count)];
        return sets.MinBy(set => instances.Sum(instance => Score(table.Cost(set, instance, runSeed))));

        double Score(double cost) => table.IsError ? cost : Math.Log(cost);
    }

    private static int[] Shuffled(int count, Random random)
    {
        int[] numbers = [.. Enumerable.Range(0, count)];
        random.Shuffle(numbers);
        return numbers;
    }
}
