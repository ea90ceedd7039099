namespace CstGrid.Formats.Readers;

/// <summary>The distance functions of TSPLIB 95, with its own roundings and constants.</summary>
internal static class TsplibDistances
{
    private const double EarthRadius = 6378.388;
    private const double TsplibPi = 3.141592;

    /// <returns>Null for a type that has no published formula.</returns>
    public static Func<TsplibPoint, TsplibPoint, double>? For(string type) =>
        type switch
        {
            "EUC_2D" or "EUC_3D" => OfGaps((x, y, z) => Nearest(Math.Sqrt((x * x) + (y * y) + (z * z)))),
            "CEIL_2D" => OfGaps((x, y, _) => Math.Ceiling(Math.Sqrt((x * x) + (y * y)))),
            "MAN_2D" or "MAN_3D" => OfGaps((x, y, z) => Nearest(x + y + z)),
            "MAX_2D" or "MAX_3D" => OfGaps((x, y, z) => Nearest(Largest(x, y, z))),
            "ATT" => OfGaps((x, y, _) => Math.Ceiling(Math.Sqrt(((x * x) + (y * y)) / 10))),
            "XRAY1" => OfGaps((x, y, z) => Nearest(100 * Largest(Turn(x), y, z))),
            "XRAY2" => OfGaps((x, y, z) => Nearest(100 * Largest(Turn(x) / 1.25, y / 1.5, z / 1.15))),
            "GEO" => Geographical,
            _ => null,
        };

    public static bool IsSpatial(string type) =>
        type.EndsWith("_3D", StringComparison.Ordinal) || type.StartsWith("XRAY", StringComparison.Ordinal);

    private static Func<TsplibPoint, TsplibPoint, double> OfGaps(Func<double, double, double, double> distance) =>
        (from, to) => distance(Math.Abs(from.X - to.X), Math.Abs(from.Y - to.Y), Math.Abs(from.Z - to.Z));

    private static double Nearest(double value) => Math.Floor(value + 0.5);

    private static double Largest(double x, double y, double z) => Math.Max(x, Math.Max(y, z));

    private static double Turn(double degrees) => Math.Min(degrees, Math.Abs(degrees - 360));

    private static double Geographical(TsplibPoint from, TsplibPoint to)
    {
        var longitudes = Math.Cos(Radians(from.Y) - Radians(to.Y));
        var difference = Math.Cos(Radians(from.X) - Radians(to.X));
        var sum = Math.Cos(Radians(from.X) + Radians(to.X));
        var cosine = (((1 + longitudes) * difference) - ((1 - longitudes) * sum)) / 2;
        return Math.Floor((EarthRadius * Math.Acos(Math.Clamp(cosine, -1, 1))) + 1);
    }

    // 12.30 is 12 degrees and 30 minutes.
    private static double Radians(double angle)
    {
        var degrees = Math.Truncate(angle);
        var minutes = angle - degrees;
        return TsplibPi * (degrees + (5 * minutes / 3)) / 180;
    }
}
