using CstGrid.Formats.Loading;
using Microsoft.Msagl.Core.Geometry;

namespace CstGrid.Analysis.Pictures;

/// <summary>Puts a file's coordinates on a plane with north up.</summary>
internal static class Projection
{
    // Beyond this, squared distances would overflow.
    private const double Farthest = 1e100;

    /// <returns>Null for a vertex without a place.</returns>
    public static Point?[] Of(VertexCoordinates coordinates)
    {
        var points = coordinates.X.Zip(coordinates.Y, PointAt).ToArray();
        var known = points.OfType<Point>().ToArray();
        if (!coordinates.IsGeographic || known.Length == 0)
        {
            return points;
        }

        // The equirectangular projection, with true shapes at the middle latitude.
        var middle = (known.Min(point => point.Y) + known.Max(point => point.Y)) / 2;
        var narrowing = Math.Cos(double.DegreesToRadians(middle));
        var west = WesternEdge(known);
        return Array.ConvertAll(points, point => point is { } place ? Project(place) : point);

        Point Project(Point place) => new((place.X < west ? place.X + 360 : place.X) * narrowing, place.Y);
    }

    private static Point? PointAt(double x, double y) =>
        Math.Abs(x) < Farthest && Math.Abs(y) < Farthest ? new Point(x, y) : null;

    /// <summary>A network that lies within one hemisphere stays whole, even across the 180th meridian.</summary>
    private static double WesternEdge(Point[] places)
    {
        var longitudes = places.Select(place => place.X).Order().ToArray();
        for (var index = 1; index < longitudes.Length; index++)
        {
            if (longitudes[index] - longitudes[index - 1] > 180)
            {
                return longitudes[index];
            }
        }

        return longitudes[0];
    }
}
