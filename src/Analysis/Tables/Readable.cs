using System.Globalization;

namespace CstGrid.Analysis.Tables;

/// <summary>Numbers rounded for people. Exports keep every digit instead.</summary>
public static class Readable
{
    public const string Missing = "-";

    private const string Unbounded = "∞";
    private const double SmallestShownP = 0.001;

    // A time is shown in the first unit in which its amount is below the limit.
    private static readonly (string Name, double Seconds, double Below)[] TimeUnits =
    [
        ("ns", 1e-9, 999.5),
        ("µs", 1e-6, 999.5),
        ("ms", 1e-3, 999.5),
        ("s", 1, 599.5),
        ("min", 60, 119.5),
        ("h", 3600, double.PositiveInfinity),
    ];

    /// <summary>Three significant digits and a unit, such as 12.3 µs or 2.50 h.</summary>
    public static string Duration(double seconds, string? format = null)
    {
        if (seconds == 0)
        {
            return "0 s";
        }

        if (!double.IsFinite(seconds))
        {
            return Number(seconds);
        }

        var unit = TimeUnits.First(unit => seconds / unit.Seconds < unit.Below);
        var amount = seconds / unit.Seconds;
        var digits = format is null ? Number(amount) : amount.ToString(format, CultureInfo.InvariantCulture);
        return $"{digits} {unit.Name}";
    }

    /// <summary>Such as 12.3–45.6 µs, or 900 µs–1.20 ms.</summary>
    internal static string Durations(double from, double to)
    {
        if (double.IsNaN(from))
        {
            return Missing;
        }

        var start = Duration(from);
        var end = Duration(to);
        if (start.Split(' ') is [var amount, var unit] && end.EndsWith($" {unit}", StringComparison.Ordinal))
        {
            return $"{amount}–{end}";
        }

        return $"{start}–{end}";
    }

    /// <summary>
    /// At least <paramref name="digits"/> significant digits, and all of those before the point.
    /// NaN stands for a missing value.
    /// </summary>
    public static string Number(double value, int digits = 3)
    {
        if (value == 0)
        {
            return "0";
        }

        if (!double.IsFinite(value))
        {
            return double.IsNaN(value) ? Missing : Unbounded;
        }

        // Rounding may carry into the next power of ten, which then needs one decimal fewer.
        var scientific = value.ToString($"E{digits - 1}", CultureInfo.InvariantCulture);
        var rounded = double.Parse(scientific, CultureInfo.InvariantCulture);
        var exponent = (int)Math.Floor(Math.Log10(Math.Abs(rounded)));
        var decimals = Math.Max(0, digits - 1 - exponent);
        return value.ToString($"F{decimals}", CultureInfo.InvariantCulture);
    }

    /// <summary>Never rounds to 0% or 100%, which would claim too much.</summary>
    public static string Percent(double percent) =>
        percent switch
        {
            double.NaN => Missing,
            0 or 100 => Exact(percent) + "%",
            > 0 and < 0.01 => "<0.01%",
            > 99.9 and < 100 => ">99.9%",
            _ => percent.ToString(percent < 9.995 ? "F2" : "F1", CultureInfo.InvariantCulture) + "%",
        };

    /// <summary>Never rounds a significant p up to 0.050.</summary>
    internal static string PValue(double p) =>
        p switch
        {
            < SmallestShownP => "<0.001",
            >= 0.0495 and < 0.05 => "<0.050",
            _ => p.ToString("F3", CultureInfo.InvariantCulture),
        };

    /// <summary>Such as "p = 0.012" or "p &lt; 0.001".</summary>
    internal static string PValueStatement(double p) =>
        PValue(p) is ['<', .. var limit] ? $"p < {limit}" : $"p = {PValue(p)}";

    /// <summary>Such as "1 run" or "1,200 runs".</summary>
    public static string Count(long count, string noun, string? plural = null)
    {
        plural ??= noun + "s";
        var word = count == 1 ? noun : plural;
        return string.Create(CultureInfo.InvariantCulture, $"{count:#,0} {word}");
    }

    /// <summary>Such as "a, b and c", or "a, b and 7 more".</summary>
    public static string List(IEnumerable<string> items, int most = 4)
    {
        var all = items.ToArray();
        string[] shown = all.Length > most ? [.. all[..(most - 1)], $"{all.Length - most + 1} more"] : all;
        if (shown.Length < 2)
        {
            return string.Concat(shown);
        }

        return $"{string.Join(", ", shown[..^1])} and {shown[^1]}";
    }

    /// <summary>With every digit; null gives no text.</summary>
    public static string Exact(object? value) =>
        value switch
        {
            true => "true",
            false => "false",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    internal static string ExactOrMissing(object? value) => Exact(value ?? Missing);
}
