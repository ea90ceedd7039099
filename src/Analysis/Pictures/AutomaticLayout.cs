using CstGrid.Core.Graphs;
using Microsoft.Msagl.Core.Geometry;
using Microsoft.Msagl.Core.Geometry.Curves;
using Microsoft.Msagl.Core.Layout;
using Microsoft.Msagl.Layout.Incremental;
using Microsoft.Msagl.Layout.MDS;

namespace CstGrid.Analysis.Pictures;

/// <summary>Places a graph's vertices with MSAGL. It ignores the tree, so all of a graph's pictures compare.</summary>
internal static class AutomaticLayout
{
    private const double EdgeLength = 100;

    // Stress majorisation draws best, but its work is the vertices times all the vertices and edges.
    private const long MostWorkToMajorise = 300_000;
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
            // All the components share the allowance, by their sizes.
            var work = (long)graph.VertexCount * (part.Count() + edges[part.Key].Count());
            LayOutComponent([.. part], edges[part.Key], majorises: work <= MostWorkToMajorise, points);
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

        Scale(geometry, majorises ? Majorisations : 0);
        if (!majorises)
        {
            Spread(geometry);
        }

        var steps = geometry.Edges.Select(edge => edge.Source.Center - edge.Target.Center).ToArray();
        var meanLength = steps.Average(step => step.Length);
        var tilt = Tilt(steps);
        foreach (var vertex in vertices)
        {
            points[vertex] = nodes[vertex].Center.Rotate(-tilt) * (meanLength > 0 ? EdgeLength / meanLength : 1);
        }
    }

    /// <summary>The edges' mean angle to the nearest axis. Turning back by it stands a grid upright.</summary>
    private static double Tilt(Point[] steps)
    {
        var angles = Array.ConvertAll(steps, step => 4 * Math.Atan2(step.Y, step.X));
        return Math.Atan2(angles.Sum(Math.Sin), angles.Sum(Math.Cos)) / 4;
    }

    private static void Scale(GeometryGraph geometry, int majorisations)
    {
        var settings = new MdsLayoutSettings
        {
            RunInParallel = false,
            AdjustScale = false,
            RemoveOverlaps = false,
            ScaleX = EdgeLength,
            ScaleY = EdgeLength,
            IterationsWithMajorization = majorisations,
        };
        new MdsGraphLayout(settings, geometry).Run();
    }

    /// <summary>Scaling alone gives the overall shape, but piles up the vertices of each branch.</summary>
    private static void Spread(GeometryGraph geometry)
    {
        // Vertices at one point would repel each other without bound.
        foreach (var (index, node) in geometry.Nodes.Index())
        {
            node.Center += Spiral.Offset(index % 1000) * (EdgeLength / 30);
        }

        var settings = new FastIncrementalLayoutSettings
        {
            ApproximateRepulsion = true,
            GravityConstant = 0,
            MaxIterations = 7,
            MinorIterations = 3,
        };
        while (!settings.IsDone)
        {
            settings.IncrementalRun(geometry);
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
