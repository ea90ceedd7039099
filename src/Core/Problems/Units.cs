namespace CstGrid.Core.Problems;

/// <summary>Converts between the whole units that solvers count in and the decimals that users see.</summary>
public static class Units
{
    /// <summary>The number of units in 1.</summary>
    public static long Scale(int decimals)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(decimals);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(decimals, IntervalCosts.MaxDecimals);
        long scale = 1;
        for (var place = 0; place < decimals; place++)
        {
            scale *= 10;
        }

        return scale;
    }

    /// <summary>What so many units stand for: 150 units with 2 decimals are 1.5.</summary>
    public static decimal ToValue(long units, int decimals) => Trim((decimal)units / Scale(decimals));

    /// <summary>The units in a value, or null when they are not whole or are too many.</summary>
    public static long? FromValue(decimal value, int decimals)
    {
        var scale = Scale(decimals);
        if (Math.Abs(value) > (decimal)long.MaxValue / scale)
        {
            return null;
        }

        var units = value * scale;
        return decimal.IsInteger(units) ? (long)units : null;
    }

    /// <summary>Drops trailing zeros, so that equal values print alike.</summary>
    public static decimal Trim(decimal value) => value / 1.0000000000000000000000000000m;
}
