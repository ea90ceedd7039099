using System.Globalization;
using System.Xml.Linq;
using CstGrid.Analysis.Tables;
using Microsoft.Msagl.Core.Geometry;

namespace CstGrid.Analysis.Pictures;

/// <summary>The SVG elements that a picture is made of.</summary>
internal static class SvgShapes
{
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    public static XElement Element(string name, params object?[] content) => new(Svg + name, content);

    public static XAttribute Set(string name, string value) => new(name, Escape.ControlCharacters(value));

    public static XAttribute Set(string name, double value) => new(name, Number(value));

    public static XElement Tooltip(string text) => Element("title", Escape.ControlCharacters(text));

    public static XElement Text(string text, Point at, params object[] attributes) =>
        Element("text", Set("x", at.X), Set("y", at.Y), attributes, Escape.ControlCharacters(text));

    /// <param name="bend">How far the middle of the line lies to one side.</param>
    public static XElement Line(Point from, Point to, double bend = 0)
    {
        var along = to - from;
        if (bend == 0 || along.Length == 0)
        {
            return Element("path", Set("d", $"M{Pair(from)}L{Pair(to)}"));
        }

        var control = ((from + to) / 2) + (2 * bend / along.Length * new Point(-along.Y, along.X));
        return Element("path", Set("d", $"M{Pair(from)}Q{Pair(control)} {Pair(to)}"));
    }

    public static XElement Lines(EdgeLook look, double scale, double opacity, IEnumerable<XElement> lines) =>
        Element(
            "g",
            Set("fill", "none"),
            Set("stroke", look.Colour),
            Set("stroke-width", look.Width * scale),
            look.IsDashed ? Set("stroke-dasharray", $"{Number(6 * scale)} {Number(3 * scale)}") : null,
            opacity < 1 ? Set("stroke-opacity", opacity) : null,
            lines
        );

    public static XElement Mark(VertexLook look, Point centre, double scale)
    {
        var radius = look.Radius * scale;
        if (look.Corners == 0)
        {
            return Element("circle", Set("cx", centre.X), Set("cy", centre.Y), Set("r", radius));
        }

        var corners = Enumerable
            .Range(0, look.Corners)
            .Select(corner => double.DegreesToRadians(look.Turn + (360.0 * corner / look.Corners)))
            .Select(angle => centre + (radius * new Point(Math.Sin(angle), -Math.Cos(angle))));
        return Element("polygon", Set("points", string.Join(' ', corners.Select(Pair))));
    }

    public static XElement Marks(VertexLook look, double scale, IEnumerable<XElement> marks) =>
        Element("g", Set("fill", look.Fill), Set("stroke", look.Outline), Set("stroke-width", 1.4 * scale), marks);

    public static string Pair(Point point) => $"{Number(point.X)},{Number(point.Y)}";

    private static string Number(double value) => value.ToString("0.##", CultureInfo.InvariantCulture);
}
