namespace CstGrid.Core.Problems;

/// <summary>Each edge's cost interval in whole units of 10^-Decimals, so that no comparison depends on rounding.</summary>
internal sealed record IntervalCosts(long[] Lower, long[] Upper, int Decimals)
{
    /// <summary>The most units that one tree may cost: below it, every objective survives a trip through a double.</summary>
    public const long MaxTreeUnits = 400_000_000_000_000;

    public const int MaxDecimals = 18;
}
