using CstGrid.Core.Parameters;

namespace CstGrid.Core.Generators.Intervals;

/// <summary>Draws a lower cost from [0, max-lower), and then an upper cost from (lower, max-upper].</summary>
internal sealed class UniformIntervals
{
    private readonly long _maxLower;
    private readonly long _maxUpper;
    private readonly Rng _rng;

    public UniformIntervals(ParameterSet parameters, long seed)
    {
        var maxLower = parameters.Whole(MaxLower);
        var maxUpper = parameters.Whole(MaxUpper);
        if (maxUpper < maxLower)
        {
            throw new InputException($"max-upper ({maxUpper}) must be at least max-lower ({maxLower})");
        }

        _maxLower = maxLower * IntervalGraph.UnitsInOne;
        _maxUpper = maxUpper * IntervalGraph.UnitsInOne;
        _rng = new Rng(seed, RngStream.Generator);
    }

    public static Parameter MaxLower { get; } =
        new("max-lower", ParameterKind.Whole, 10, 1, 1_000_000, "Lower costs are drawn from 0 up to this.");

    public static Parameter MaxUpper { get; } =
        new(
            "max-upper",
            ParameterKind.Whole,
            20,
            1,
            1_000_000,
            "Upper costs are drawn from the lower cost up to this."
        );

    public (long Lower, long Upper) Next(long offset = 0)
    {
        var lower = _rng.Next(_maxLower);
        var upper = lower + 1 + _rng.Next(_maxUpper - lower);
        return (offset + lower, offset + upper);
    }
}
