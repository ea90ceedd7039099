using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;

namespace CstGrid.Core.Generators.Intervals;

/// <summary>The graph of a central family, with whole-number intervals that all overlap.</summary>
internal sealed class OverlappingIntervalGenerator(IGenerator graphs) : IGenerator
{
    private const int MaxCost = 1_000_000;

    private static readonly Parameter MaxLower = new(
        "max-lower",
        ParameterKind.Whole,
        30,
        0,
        MaxCost,
        "Lower costs are drawn from 0 up to this."
    );
    private static readonly Parameter MinUpper = new(
        "min-upper",
        ParameterKind.Whole,
        70,
        0,
        MaxCost,
        "Upper costs are drawn from this up to max-upper."
    );
    private static readonly Parameter MaxUpper = new(
        "max-upper",
        ParameterKind.Whole,
        100,
        0,
        MaxCost,
        "Upper costs are drawn from min-upper up to this."
    );

    public string Name => $"interval-{graphs.Name}";

    public Problem Problem => Problem.Regret;

    public string Description => $"The graph of '{graphs.Name}', with cost intervals that all overlap.";

    public IReadOnlyList<Parameter> Parameters { get; } = [.. graphs.Parameters, MaxLower, MinUpper, MaxUpper];

    public double EstimateEdges(ParameterSet parameters) => graphs.EstimateEdges(parameters);

    public GeneratedInstance Generate(ParameterSet parameters, long seed)
    {
        CheckOrder(parameters, MaxLower, MinUpper);
        CheckOrder(parameters, MinUpper, MaxUpper);
        var maxLower = parameters.Whole(MaxLower);
        var minUpper = parameters.Whole(MinUpper);
        var maxUpper = parameters.Whole(MaxUpper);

        var (plain, leastDistance) = graphs.Generate(parameters, seed);
        var rng = new Rng(seed, RngStream.Intervals);
        var lower = new long[plain.Graph.EdgeCount];
        var upper = new long[plain.Graph.EdgeCount];
        for (var edge = 0; edge < lower.Length; edge++)
        {
            lower[edge] = rng.Next(maxLower + 1);
            upper[edge] = minUpper + rng.Next(maxUpper - minUpper + 1);
        }

        // With equal intervals, regret is Δ times their width.
        var areEqual = maxLower == 0 && minUpper == maxUpper;
        var instance = new Instance(plain.Graph, new IntervalCosts(lower, upper));
        return new GeneratedInstance(instance, areEqual ? leastDistance * maxUpper : null);
    }

    private static void CheckOrder(ParameterSet parameters, Parameter smaller, Parameter larger)
    {
        var least = parameters.Whole(smaller);
        var value = parameters.Whole(larger);
        if (value < least)
        {
            throw new InputException($"{larger.Name} ({value}) must be at least {smaller.Name} ({least})");
        }
    }
}
