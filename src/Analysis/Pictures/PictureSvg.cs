using System.Xml.Linq;
using CstGrid.Core.Problems;
using Microsoft.Msagl.Core.Geometry;
using static CstGrid.Analysis.Pictures.SvgShapes;

namespace CstGrid.Analysis.Pictures;

/// <summary>Puts a picture together: its title, the graph, and under it the legend.</summary>
internal sealed class PictureSvg(Instance instance, Marking marking, Placement placement)
{
    private const double Margin = 20;
    private const double TitleSize = 16;
    private const double TextSize = 13;
    private const double LineHeight = 21;
    private const double SampleWidth = 72;
    private const int LongestName = 60;

    // The space between parallel edges, and the most that a bundle of them takes.
    private const double Bend = 9;
    private const double WidestBundle = 36;

    public string Write(string name)
    {
        var title = $"{NameLabels.Shortened(name, LongestName)}: {marking.Headline}";
        var labels = NameLabels.Place(instance, placement);
        var drawing = new Rectangle(0, 0, placement.Width, placement.Height);
        labels.ForEach(label => drawing.Add(label.Box));
        drawing.Pad(WidestBundle / 2);

        var notes = Notes();
        var width = Math.Ceiling(Math.Max(drawing.Width, WidthOfText(title, notes)) + (2 * Margin));
        var drawingTop = Margin + TitleSize + 6;
        var legendTop = drawingTop + drawing.Height + LineHeight;
        var notesTop = legendTop + (LineHeight * marking.Legend.Length) + 6;
        var height = Math.Ceiling(notesTop + (LineHeight * (notes.Length - 1)) + Margin);
        var shift = new Point((width - drawing.Width) / 2, drawingTop) - drawing.LeftBottom;

        var svg = Element(
            "svg",
            Set("viewBox", $"0 0 {width} {height}"),
            Set("width", width),
            Set("height", height),
            Set("role", "img"),
            Set("font-family", "Helvetica, Arial, sans-serif"),
            Set("font-size", TextSize),
            Set("fill", Inks.Black),
            Tooltip(title),
            Element("desc", string.Join(' ', notes)),
            Element("rect", Set("width", width), Set("height", height), Set("rx", 8), Set("fill", Inks.Paper)),
            Text(title, new Point(Margin, Margin + 12), Set("font-size", TitleSize), Set("font-weight", "bold")),
            Element("g", Set("transform", $"translate({Pair(shift)})"), Edges(), Names(labels), Vertices()),
            marking.Legend.Select((entry, row) => LegendRow(entry, legendTop + (LineHeight * row))),
            notes.Select((note, row) => Note(note, notesTop + (LineHeight * row)))
        );
        return svg.ToString().ReplaceLineEndings("\n") + "\n";
    }

    private static XElement Note(string text, double baseline) =>
        Text(text, new Point(Margin, baseline), Set("fill", Inks.DarkGrey));

    private static XElement Names(List<NameLabel> labels) =>
        Element(
            "g",
            Set("font-size", NameLabels.FontSize),
            Set("text-anchor", "middle"),
            Set("stroke", Inks.Paper),
            Set("stroke-width", 2.5),
            Set("stroke-linejoin", "round"),
            Set("paint-order", "stroke"),
            labels.Select(label => Text(label.Text, label.Box.Center + new Point(0, 0.36 * NameLabels.FontSize)))
        );

    private static XElement LegendRow(LegendEntry entry, double baseline)
    {
        var row = Element("g", Text(entry.Text, new Point(Margin + SampleWidth + 12, baseline)));
        var count = Math.Max(entry.Edges.Length, entry.Vertices.Length);
        var step = new Point(SampleWidth / count, 0);
        var start = new Point(Margin, baseline - 4.5);
        foreach (var (index, look) in entry.Edges.Index())
        {
            row.Add(Lines(look, scale: 1, opacity: 1, [Line(start + (index * step), start + ((index + 1) * step))]));
        }

        foreach (var (index, look) in entry.Vertices.Index())
        {
            row.Add(Marks(look, scale: 1, [Mark(look, start + ((index + 0.5) * step), scale: 1)]));
        }

        return row;
    }

    private string[] Notes()
    {
        if (placement.Guessed == 0)
        {
            return marking.Explanation;
        }

        var share = $"{placement.Guessed:N0} of the {placement.Points.Length:N0} vertices";
        return [.. marking.Explanation, $"The places of {share} are guessed, since the file gives them none."];
    }

    private double WidthOfText(string title, string[] notes) =>
        notes
            .Select(note => NameLabels.WidthOf(note, TextSize) * 0.9)
            .Concat(marking.Legend.Select(entry => SampleWidth + NameLabels.WidthOf(entry.Text, TextSize)))
            .Append(NameLabels.WidthOf(title, TitleSize) * 1.1)
            .Max();

    private IEnumerable<XElement> Edges()
    {
        var graph = instance.Graph;
        var bends = Bends();

        // Beyond three edges to a vertex, those outside the trees grow faint.
        var faintness = Math.Clamp(3.0 * graph.VertexCount / Math.Max(graph.EdgeCount, 1), 0.15, 1);
        var byLook = Enumerable.Range(0, graph.EdgeCount).GroupBy(edge => marking.Edges[edge]);
        foreach (var edges in byLook.OrderBy(edges => edges.Key.Layer))
        {
            var opacity = edges.Key.MayFade ? faintness : 1;
            var scale = Math.Max(placement.MarkScale, 0.3) * Math.Sqrt(opacity);
            yield return Lines(edges.Key, scale, opacity, edges.Select(edge => Edge(edge, bends[edge])));
        }
    }

    private XElement Edge(int edge, double bend)
    {
        var (from, to) = EndsOf(edge);
        var line = Line(placement.Points[from], placement.Points[to], bend);
        if (instance.Costs is { } costs && !marking.Edges[edge].MayFade)
        {
            var lower = Units.ToValue(costs.Lower[edge], costs.Decimals);
            var upper = Units.ToValue(costs.Upper[edge], costs.Decimals);
            line.Add(Tooltip($"{instance.VertexName(from)} – {instance.VertexName(to)}: {lower} to {upper}"));
        }

        return line;
    }

    /// <summary>Parallel edges fan out to both sides of the straight line.</summary>
    private double[] Bends()
    {
        var bends = new double[instance.Graph.EdgeCount];
        foreach (var bundle in Enumerable.Range(0, bends.Length).GroupBy(EndsOf))
        {
            var count = bundle.Count();
            var spacing = placement.MarkScale * Math.Min(Bend, WidestBundle / count);
            foreach (var (index, edge) in bundle.Index())
            {
                bends[edge] = spacing * (index - ((count - 1) / 2.0));
            }
        }

        return bends;
    }

    private (int From, int To) EndsOf(int edge)
    {
        var from = instance.Graph.From[edge];
        var to = instance.Graph.To[edge];
        return (Math.Min(from, to), Math.Max(from, to));
    }

    private IEnumerable<XElement> Vertices() =>
        Enumerable
            .Range(0, placement.Points.Length)
            .GroupBy(vertex => marking.Vertices[vertex])
            .Select(vertices => Marks(vertices.Key, placement.MarkScale, vertices.Select(Vertex)));

    private XElement Vertex(int vertex)
    {
        var mark = Mark(marking.Vertices[vertex], placement.Points[vertex], placement.MarkScale);
        mark.Add(Tooltip(instance.VertexName(vertex)));
        return mark;
    }
}
