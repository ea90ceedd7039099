using Microsoft.Msagl.Core.Geometry;

namespace CstGrid.Analysis.Pictures;

internal static class Spiral
{
    private const double GoldenAngle = 2.39996;

    /// <summary>Points that fill a disc evenly from its centre, as a sunflower's seeds do, 1 to 2 apart.</summary>
    public static Point Offset(int rank) =>
        Math.Sqrt(rank) * new Point(Math.Cos(rank * GoldenAngle), Math.Sin(rank * GoldenAngle));
}
