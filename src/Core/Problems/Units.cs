namespace CstGrid.Core.Problems;

/// <summary>Converts between the whole units that solvers count in and the decimals that users read and write.</summary>
public static class Units
{
    /// <summary>The number of units in 1.</summary>
    public static long Scale(int decimals) => decimals == 0 ? 1 : 10 * Scale(decimals - 1);

    public static decimal ToValue(long units, int decimals) => Trim((decimal)units / Scale(decimals));

    /// <returns>Null when the value is not a whole number of units, or is too large.</returns>
    public static long? FromValue(decimal value, int decimals) =>
        Math.Abs(value) <= (decimal)long.MaxValue / Scale(decimals)
        && value * Scale(decimals) is var units
        && decimal.IsInteger(units)
            ? (long)units
            : null;

    /// <summary>Drops trailing zeros, so that equal values print alike.</summary>
    public static decimal Trim(decimal value) => value / 1.0000000000000000000000000000m;
}
