using System.Globalization;

namespace CstGrid.Analysis.Tables;

/// <summary>Numbers rounded for people. Exports keep every digit instead.</summary>
public static class Readable
{
    public const string Missing = "-";
    public const string Unbounded = "∞";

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
        if (!double.IsFinite(seconds) || seconds == 0)
        {
            return seconds == 0 ? "0 s" : Number(seconds);
        }

        var unit = TimeUnits.First(unit => seconds / unit.Seconds < unit.Below);
        var amount = seconds / unit.Seconds;
        return $"{(format is null ? Number(amount) : amount.ToString(format, CultureInfo.InvariantCulture))} {unit.Name}";
    }

    /// <summary>Such as 12.3–45.6 µs, or 900 µs–1.20 ms.</summary>
    public static string Durations(double from, double to) =>
        double.IsNaN(from) ? Missing
        : (Duration(from).Split(' '), Duration(to)) is ([var amount, var unit], var end)
        && end.EndsWith($" {unit}", StringComparison.Ordinal)
            ? $"{amount}–{end}"
        : $"{Duration(from)}–{Duration(to)}";

    /// <summary>At least <paramref name="digits"/> significant digits, and all of those before the point. NaN stands for a missing value.</summary>
    public static string Number(double value, int digits = 3)
    {
        if (!double.IsFinite(value) || value == 0)
        {
            return value == 0 ? "0"
                : double.IsNaN(value) ? Missing
                : Unbounded;
        }

        var rounded = double.Parse(
            value.ToString($"E{digits - 1}", CultureInfo.InvariantCulture),
            CultureInfo.InvariantCulture
        );
        var decimals = Math.Max(0, digits - 1 - (int)Math.Floor(Math.Log10(Math.Abs(rounded))));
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

    public static string PValue(double p) => p < 0.001 ? "<0.001" : p.ToString("F3", CultureInfo.InvariantCulture);

    /// <summary>Such as "1 run" or "1,200 runs".</summary>
    public static string Count(long count, string noun, string? plural = null) =>
        string.Create(CultureInfo.InvariantCulture, $"{count:#,0} {(count == 1 ? noun : plural ?? noun + "s")}");

    /// <summary>Such as "a, b and c", or "a, b and 7 more".</summary>
    public static string List(IEnumerable<string> items, int most = 4)
    {
        var all = items.ToArray();
        string[] shown = all.Length > most ? [.. all[..(most - 1)], $"{all.Length - most + 1} more"] : all;
        return shown.Length < 2 ? string.Concat(shown) : $"{string.Join(", ", shown[..^1])} and {shown[^1]}";
    }

    public static string Exact(object? value) =>
        value is bool truth ? (truth ? "true" : "false") : Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";
}
