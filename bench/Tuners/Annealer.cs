using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;

namespace CstGrid.Bench.Tuners;

/// <summary>Plain annealing over edge exchanges. It gives the benchmark choices, which no built-in solver has.</summary>
internal sealed class Annealer : ISolver
{
    private const int Steps = 300;

    private static readonly Parameter Start = Choice("start", "random", "depth-first", "breadth-first");
    private static readonly Parameter Cooling = Choice("cooling", "none", "linear", "geometric");
    private static readonly Parameter Leaving = Choice("leaving", "any", "busiest-ends", "quietest-ends");
    private static readonly Parameter Entering = Choice("entering", "any", "quieter-ends");
    private static readonly Parameter Temperature = new(
        "temperature",
        ParameterKind.Number,
        1,
        0,
        100,
        "At the start."
    );

    public string Name => "anneal";

    public Problem Problem => Problem.Central;

    public string Description => "Annealing over edge exchanges.";

    public IReadOnlyList<Parameter> Parameters { get; } = [Start, Cooling, Leaving, Entering, Temperature];

    public double EstimateSeconds(int vertices, int edges, ParameterSet parameters) => 1e-8 * Steps * edges;

    public Solution Solve(Instance instance, ParameterSet parameters, long seed, RunMonitor monitor)
    {
        var random = new Random((int)seed);
        var tree = new ExchangeTree(instance.Graph, parameters.ChoiceOf(Start), random);
        var distance = tree.Distance();
        var least = distance;
        var best = tree.Edges();
        monitor.Report(0, least);
        for (var step = 1; step <= Steps; step++)
        {
            var entering = PickEntering(tree, parameters.ChoiceOf(Entering), random);
            if (PickLeaving(tree, entering, parameters.ChoiceOf(Leaving), random) is not { } leaving)
            {
                continue;
            }

            tree.Exchange(leaving, entering);
            var next = tree.Distance();
            if (random.NextDouble() >= Math.Exp((distance - next) / Heat(parameters, step)))
            {
                tree.Exchange(entering, leaving);
                continue;
            }

            distance = next;
            if (distance < least)
            {
                least = distance;
                best = tree.Edges();
                monitor.Report(step, least);
            }
        }

        return new Solution(best, Steps);
    }

    private static Parameter Choice(string name, params string[] choices) =>
        Parameter.OfChoices(name, choices, choices[0], "A way to search.");

    private static double Heat(ParameterSet parameters, int step)
    {
        var share = (double)step / (Steps + 1);
        var factor = parameters.ChoiceOf(Cooling) switch
        {
            "linear" => 1 - share,
            "geometric" => Math.Pow(0.01, share),
            _ => 1,
        };
        return factor * (double)parameters.ValueOf(Temperature);
    }

    private static int PickEntering(ExchangeTree tree, string rule, Random random)
    {
        var one = tree.RandomOutsideEdge(random);
        var other = tree.RandomOutsideEdge(random);
        return rule == "any" || tree.Traffic(one) <= tree.Traffic(other) ? one : other;
    }

    /// <returns>Null when the entering edge is a loop.</returns>
    private static int? PickLeaving(ExchangeTree tree, int entering, string rule, Random random)
    {
        var cycle = tree.PathBetweenEnds(entering);
        if (cycle.Length == 0)
        {
            return null;
        }

        random.Shuffle(cycle);
        return rule switch
        {
            "busiest-ends" => cycle.MaxBy(tree.Traffic),
            "quietest-ends" => cycle.MinBy(tree.Traffic),
            _ => cycle[0],
        };
    }
}
