using System.Numerics;
using CstGrid.Core.Problems;

namespace CstGrid.Exact.Mip;

/// <summary>
/// An instance's intervals as HiGHS sees them, and the way back from its bounds to proofs. The central problem has
/// [0, 1] everywhere. Adding a constant to every cost changes no regret, and a common factor only scales it, so both
/// are taken out.
/// </summary>
internal sealed class ModelCosts
{
    // HiGHS's loosest tolerance, which each edge of a tree may use in full.
    private const double Tolerance = 1e-6;
    private const double LargestCoefficient = 1024;

    private readonly long _step;
    private readonly double _stepsPerCoefficient;
    private readonly double _toleranceInSteps;

    public ModelCosts(Instance instance)
    {
        var lower = instance.Costs?.Lower.ToArray() ?? new long[instance.Graph.EdgeCount];
        var upper = instance.Costs?.Upper.ToArray() ?? [.. lower.Select(_ => 1L)];
        var least = lower.DefaultIfEmpty().Min();
        _step = CommonStep(lower.Concat(upper), least);
        var mostSteps = (upper.DefaultIfEmpty().Max() - least) / _step;
        _stepsPerCoefficient = BitOperations.RoundUpToPowerOf2((ulong)(mostSteps / LargestCoefficient) + 1);
        _toleranceInSteps = 1e-3 + (Tolerance * instance.Graph.Rank * mostSteps);
        Lower = [.. lower.Select(cost => (cost - least) / _step / _stepsPerCoefficient)];
        Upper = [.. upper.Select(cost => (cost - least) / _step / _stepsPerCoefficient)];
    }

    public double[] Lower { get; }

    public double[] Upper { get; }

    /// <summary>
    /// What a bound from HiGHS proves, in the instance's units. Where the tolerances exceed one step of cost, it stays
    /// below the optimum.
    /// </summary>
    public long Proven(double bound)
    {
        if (!double.IsFinite(bound) || bound <= 0)
        {
            return 0;
        }

        var steps = Math.Ceiling((bound * _stepsPerCoefficient) - _toleranceInSteps);
        return _step * (long)Math.Max(0, steps);
    }

    /// <summary>The greatest common divisor of the costs' distances from the least, or 1 if all are equal.</summary>
    private static long CommonStep(IEnumerable<long> costs, long least)
    {
        var divisor = BigInteger.Zero;
        foreach (var cost in costs)
        {
            divisor = BigInteger.GreatestCommonDivisor(divisor, cost - least);
        }

        return Math.Max(1, (long)divisor);
    }
}
