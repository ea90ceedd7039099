namespace CstGrid.Planning.Spaces;

/// <summary>
/// Exp and Log from the four exactly rounded operations. Those of <see cref="Math"/> come from the system's C library,
/// whose last bit differs between machines, and a draw must not.
/// </summary>
internal static class PortableMath
{
    private const double LogOfTwo = 0.6931471805599453;
    private const int Terms = 20;

    public static double Exp(double x)
    {
        var twos = Math.Round(x / LogOfTwo);
        var rest = x - (twos * LogOfTwo);
        var sum = 1.0;
        for (var term = Terms; term > 0; term--)
        {
            sum = 1 + (sum * rest / term);
        }

        return Math.ScaleB(sum, (int)twos);
    }

    /// <summary>Of a positive number, by the series of 2 artanh((m − 1) / (m + 1)) for its mantissa m.</summary>
    public static double Log(double x)
    {
        var twos = Math.ILogB(x);
        var mantissa = Math.ScaleB(x, -twos);
        var ratio = (mantissa - 1) / (mantissa + 1);
        var sum = 0.0;
        for (var term = Terms; term >= 0; term--)
        {
            sum = (1.0 / ((2 * term) + 1)) + (sum * ratio * ratio);
        }

        return (twos * LogOfTwo) + (2 * ratio * sum);
    }
}
