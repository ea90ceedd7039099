using System.Text;
using CstGrid.Core.Problems;
using Microsoft.Msagl.Core.DataStructures;
using Microsoft.Msagl.Core.Geometry;

namespace CstGrid.Analysis.Pictures;

/// <summary>A vertex's name, and the box that it takes in the picture.</summary>
internal sealed record NameLabel(string Text, Rectangle Box);

/// <summary>Finds room for the vertices' names. One for which there is none is left out.</summary>
internal static class NameLabels
{
    public const double FontSize = 11;

    private const int MostVertices = 120;
    private const int LongestName = 24;
    private const int Directions = 16;

    public static List<NameLabel> Place(Instance instance, Placement placement)
    {
        List<NameLabel> labels = [];
        var graph = instance.Graph;
        var points = placement.Points;
        if (points.Length > MostVertices)
        {
            return labels;
        }

        var radius = 7 * placement.MarkScale;
        var taken = points.Select(point => new Rectangle(new Size(2 * radius, 2 * radius), point)).ToList();
        var lines = graph
            .From.Zip(graph.To)
            .Distinct()
            .Select(ends => (points[ends.First], points[ends.Second]))
            .ToArray();
        foreach (var (vertex, point) in points.Index())
        {
            var text = Shortened(instance.VertexName(vertex), LongestName);
            var free = BoxesAround(point, radius + 2, new Size(WidthOf(text, FontSize), FontSize))
                .Where(box => !taken.Exists(box.Intersects))
                .ToArray();
            if (free.Length > 0)
            {
                var best = free.MinBy(box => lines.Count(line => Crosses(line, box)));
                taken.Add(best);
                labels.Add(new NameLabel(text, best));
            }
        }

        return labels;
    }

    /// <summary>An estimate, since the font is the viewer's. East Asian letters are about square.</summary>
    public static double WidthOf(string text, double fontSize) => fontSize * text.EnumerateRunes().Sum(WidthInEms);

    public static string Shortened(string text, int longest)
    {
        var letters = text.EnumerateRunes().Take(longest + 1).ToArray();
        return letters.Length <= longest ? text : string.Concat(letters[..(longest - 1)]) + "…";
    }

    private static double WidthInEms(Rune letter)
    {
        if (letter.Value >= 0x2E80)
        {
            return 1;
        }

        return Rune.IsUpper(letter) ? 0.72 : 0.56;
    }

    private static IEnumerable<Rectangle> BoxesAround(Point point, double gap, Size size)
    {
        for (var step = 0; step < Directions; step++)
        {
            // Stretched from the circle to the square, so that the box clears the vertex in every direction.
            var (sine, cosine) = Math.SinCos(Math.Tau * step / Directions);
            var towards = new Point(cosine, sine) / Math.Max(Math.Abs(sine), Math.Abs(cosine));
            var offset = new Point(towards.X * (gap + (size.Width / 2)), towards.Y * (gap + (size.Height / 2)));
            yield return new Rectangle(size, point + offset);
        }
    }

    private static bool Crosses((Point From, Point To) line, Rectangle box)
    {
        if (!box.Intersects(new Rectangle(line.From, line.To)))
        {
            return false;
        }

        var along = line.To - line.From;
        var reach = ((Math.Abs(along.X) * box.Height) + (Math.Abs(along.Y) * box.Width)) / 2;
        return Math.Abs(Point.CrossProduct(along, box.Center - line.From)) <= reach;
    }
}
