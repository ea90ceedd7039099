using CstGrid.Core;
using CstGrid.Core.Graphs;
using CstGrid.Formats.Loading;
using Microsoft.Msagl.Core.Geometry;

namespace CstGrid.Analysis.Pictures;

/// <summary>Where the vertices are drawn: in pixels from the top left corner of the box that holds them.</summary>
internal sealed class Placement
{
    private const double ShortestSide = 380;
    private const double LongestSide = 1000;

    // The distance between neighbours at which marks have their full size.
    private const double Roomy = 45;

    private Placement(Point[] points, int guessed)
    {
        var side = Math.Clamp(100 * Math.Sqrt(points.Length), ShortestSide, LongestSide);
        MarkScale = Math.Clamp(side / Math.Sqrt(points.Length) / Roomy / 2, 0.2, 1);
        Points = Scaled(points, side);
        SeparateTwins();
        var box = new Rectangle(Points.DefaultIfEmpty());
        Points = Array.ConvertAll(Points, point => point - box.LeftBottom);
        Width = box.Width;
        Height = box.Height;
        Guessed = guessed;
    }

    public Point[] Points { get; }

    public double Width { get; }

    public double Height { get; }

    /// <summary>How much smaller than their full size the marks are, to leave room for so many.</summary>
    public double MarkScale { get; }

    /// <summary>How many vertices had no coordinates, in a picture that otherwise follows them.</summary>
    public int Guessed { get; }

    public static Placement Of(Graph graph, VertexCoordinates? coordinates)
    {
        if (coordinates is not null && coordinates.X.Length != graph.VertexCount)
        {
            throw new InputException($"there are {coordinates.X.Length} coordinates for {graph.VertexCount} vertices");
        }

        var given = coordinates is null ? [] : Projection.Of(coordinates);

        // Some programs write the same coordinates for every vertex that they have not placed.
        var distinct = given.OfType<Point>().Distinct().Count();
        if (distinct < 2 || distinct < graph.VertexCount / 4)
        {
            return new Placement(AutomaticLayout.Of(graph), guessed: 0);
        }

        return new Placement(MissingPlaces.Fill(graph, given), guessed: given.Count(point => point is null));
    }

    // Both axes keep one scale, and y turns downwards.
    private static Point[] Scaled(Point[] points, double side)
    {
        var box = new Rectangle(points.DefaultIfEmpty());
        var extent = Math.Max(box.Width, box.Height);
        if (extent == 0)
        {
            return new Point[points.Length];
        }

        return Array.ConvertAll(points, point => new Point(point.X - box.Left, box.Top - point.Y) / extent * side);
    }

    /// <summary>Puts vertices that share a pixel, as routers in one city do, on a spiral around it.</summary>
    private void SeparateTwins()
    {
        Dictionary<(double, double), int> earlier = [];
        for (var vertex = 0; vertex < Points.Length; vertex++)
        {
            var pixel = (Math.Round(Points[vertex].X), Math.Round(Points[vertex].Y));
            var rank = earlier.GetValueOrDefault(pixel);
            earlier[pixel] = rank + 1;
            Points[vertex] += 14 * MarkScale * Spiral.Offset(rank);
        }
    }
}
