using CstGrid.Core.Graphs;
using Microsoft.Msagl.Core.Geometry;
using Microsoft.Msagl.Core.Geometry.Curves;
using Microsoft.Msagl.Core.Layout;
using Microsoft.Msagl.Layout.MDS;

namespace CstGrid.Analysis.Pictures;

/// <summary>Places a graph by MSAGL's multidimensional scaling. It ignores the tree, so all trees of a graph compare.</summary>
internal static class AutomaticLayout
{
    private const double EdgeLength = 100;

    // Stress majorisation takes time and memory for every pair of vertices. Scaling from pivots does not.
    private const int MostVerticesToMajorise = 1500;
    private const int Majorisations = 60;

    /// <returns>Points about 100 apart along an edge.</returns>
    public static Point[] Of(Graph graph)
    {
        var components = new UnionFind(graph.VertexCount);
        var pairs = graph
            .From.Zip(graph.To, (from, to) => (From: Math.Min(from, to), To: Math.Max(from, to)))
            .Distinct()
            .ToArray();
        foreach (var (from, to) in pairs)
        {
            components.Union(from, to);
        }

        var points = new Point[graph.VertexCount];
        var edges = pairs.ToLookup(pair => components.Find(pair.From));
        var parts = Enumerable.Range(0, graph.VertexCount).GroupBy(components.Find).ToArray();
        foreach (var part in parts.Where(part => part.Count() > 1))
        {
            LayOutComponent([.. part], edges[part.Key], graph.VertexCount <= MostVerticesToMajorise, points);
        }

        PackInRows([.. parts.Select(part => part.ToArray())], points);
        return points;
    }

    private static void LayOutComponent(int[] vertices, IEnumerable<(int, int)> edges, bool majorises, Point[] points)
    {
        var geometry = new GeometryGraph();
        Dictionary<int, Node> nodes = [];
        foreach (var vertex in vertices)
        {
            nodes[vertex] = new Node(CurveFactory.CreateRectangle(EdgeLength / 4, EdgeLength / 4, default));
            geometry.Nodes.Add(nodes[vertex]);
        }

        foreach (var (from, to) in edges)
        {
            geometry.Edges.Add(new Edge(nodes[from], nodes[to]));
        }

        var settings = new MdsLayoutSettings
        {
            RunInParallel = false,
            AdjustScale = false,
            RemoveOverlaps = true,
            NodeSeparation = EdgeLength / 10,
            ScaleX = EdgeLength,
            ScaleY = EdgeLength,
            IterationsWithMajorization = majorises ? Majorisations : 0,
        };
        new MdsGraphLayout(settings, geometry).Run();
        foreach (var vertex in vertices)
        {
            points[vertex] = nodes[vertex].Center;
        }
    }

    /// <summary>Puts the components side by side, tallest first, in rows that make about a square.</summary>
    private static void PackInRows(int[][] components, Point[] points)
    {
        var boxes = Array.ConvertAll(components, BoxOf);
        var widest = boxes.Select(box => box.Width).DefaultIfEmpty().Max();
        var rowWidth = Math.Max(widest, 1.2 * Math.Sqrt(boxes.Sum(box => box.Area)));
        var corner = default(Point);
        var rowHeight = 0.0;
        foreach (var (vertices, box) in components.Zip(boxes).OrderByDescending(pair => pair.Second.Height))
        {
            if (corner.X + box.Width > rowWidth)
            {
                corner = new Point(0, corner.Y - rowHeight);
                rowHeight = 0;
            }

            foreach (var vertex in vertices)
            {
                points[vertex] += corner - box.LeftTop;
            }

            corner.X += box.Width;
            rowHeight = Math.Max(rowHeight, box.Height);
        }

        Rectangle BoxOf(int[] vertices)
        {
            var box = new Rectangle(vertices.Select(vertex => points[vertex]));
            box.Pad(EdgeLength / 3);
            return box;
        }
    }
}
