using System.Collections.Immutable;

namespace CstGrid.Core.Problems;

/// <summary>
/// Each edge's cost interval in whole units of 10^-Decimals, so that no comparison depends on rounding.
/// </summary>
public sealed class IntervalCosts
{
    /// <summary>The most units that one tree may cost. Below it, a double holds every objective exactly.</summary>
    public const long MaxTreeUnits = 400_000_000_000_000;

    /// <summary>The finest unit is 10^-18.</summary>
    public const int MaxDecimals = 18;

    /// <summary>Gives edge i the interval from <c>lower[i]</c> to <c>upper[i]</c>.</summary>
    /// <exception cref="InputException">An end is missing, an interval is empty, or the unit is too fine.</exception>
    public IntervalCosts(IEnumerable<long> lower, IEnumerable<long> upper, int decimals = 0)
    {
        Lower = lower.ToImmutableArray();
        Upper = upper.ToImmutableArray();
        Decimals = decimals;
        Check();
    }

    /// <summary>The least that each edge can cost.</summary>
    public ImmutableArray<long> Lower { get; }

    /// <summary>The most that each edge can cost.</summary>
    public ImmutableArray<long> Upper { get; }

    /// <summary>With 2, a cost of 150 units stands for 1.5.</summary>
    public int Decimals { get; }

    private void Check()
    {
        if (Decimals is < 0 or > MaxDecimals)
        {
            throw new InputException($"costs may have from 0 to {MaxDecimals} decimals, not {Decimals}");
        }

        if (Lower.Length != Upper.Length)
        {
            throw new InputException($"there are {Lower.Length} lower costs but {Upper.Length} upper costs");
        }

        for (var edge = 0; edge < Lower.Length; edge++)
        {
            if (Lower[edge] > Upper[edge])
            {
                throw new InputException(
                    $"edge {edge} has the lower cost {Lower[edge]}, above its upper cost {Upper[edge]}"
                );
            }
        }
    }
}
