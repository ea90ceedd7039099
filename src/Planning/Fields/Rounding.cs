using CstGrid.Core.Problems;

namespace CstGrid.Planning.Fields;

/// <summary>Rounds in decimal, a half away from zero, and drops trailing zeros.</summary>
internal static class Rounding
{
    private const int MostDecimals = 28;

    /// <summary>The power of ten of the first digit: 2 for 345, −2 for 0.03, and 0 for 0.</summary>
    public static int Magnitude(decimal value)
    {
        var magnitude = 0;
        var size = Math.Abs(value);
        for (; size >= 10; size /= 10)
        {
            magnitude++;
        }

        for (; size is > 0 and < 1; size *= 10)
        {
            magnitude--;
        }

        return magnitude;
    }

    public static decimal ToDigits(decimal value, int digits) => ToPower(value, Magnitude(value) - digits + 1);

    /// <summary>To a multiple of ten to this power.</summary>
    public static decimal ToPower(decimal value, int power)
    {
        var unit = 1m;
        for (var place = 0; place < power; place++)
        {
            unit *= 10;
        }

        var decimals = Math.Clamp(-power, 0, MostDecimals);
        return Units.Trim(Math.Round(value / unit, decimals, MidpointRounding.AwayFromZero) * unit);
    }
}
