using CstGrid.Core.Graphs;
using Microsoft.Msagl.Core.Geometry;

namespace CstGrid.Analysis.Pictures;

/// <summary>Finds places for the vertices that a file leaves without, such as the junctions in Topology Zoo.</summary>
internal static class MissingPlaces
{
    private const int Rounds = 100;

    /// <param name="given">At least two of them differ.</param>
    public static Point[] Fill(Graph graph, Point?[] given)
    {
        var ends = graph.From.Concat(graph.To).Zip(graph.To.Concat(graph.From));
        var neighbours = ends.ToLookup(pair => pair.First, pair => pair.Second);
        var points = Array.ConvertAll(given, point => point ?? default);
        var reached = ReachedFromPlaced(given, neighbours, points);

        // Each moves to the mean of its neighbours, so a chain of them lines up between its ends.
        for (var round = 0; round < Rounds; round++)
        {
            foreach (var vertex in reached)
            {
                var sum = neighbours[vertex].Aggregate(default(Point), (total, other) => total + points[other]);
                points[vertex] = sum / neighbours[vertex].Count();
            }
        }

        var stranded = Enumerable.Range(0, given.Length).Where(vertex => given[vertex] is null).Except(reached);
        PlaceBelow(new Rectangle(given.OfType<Point>()), graph, [.. stranded], points);
        return points;
    }

    /// <summary>The vertices that lack a place but have a path to one. Each starts at the nearest.</summary>
    private static List<int> ReachedFromPlaced(Point?[] given, ILookup<int, int> neighbours, Point[] points)
    {
        var isPlaced = Array.ConvertAll(given, point => point is not null);
        var open = new Queue<int>(Enumerable.Range(0, given.Length).Where(vertex => isPlaced[vertex]));
        List<int> reached = [];
        while (open.TryDequeue(out var vertex))
        {
            foreach (var next in neighbours[vertex].Where(next => !isPlaced[next]))
            {
                isPlaced[next] = true;
                points[next] = points[vertex];
                reached.Add(next);
                open.Enqueue(next);
            }
        }

        return reached;
    }

    /// <summary>Lays out the components in which no vertex has a place, under the map and at its density.</summary>
    private static void PlaceBelow(Rectangle map, Graph graph, int[] vertices, Point[] points)
    {
        if (vertices.Length == 0)
        {
            return;
        }

        var numbers = vertices.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        var from = graph.From.Where(numbers.ContainsKey).Select(vertex => numbers[vertex]);
        var to = graph.To.Where(numbers.ContainsKey).Select(vertex => numbers[vertex]);
        var layout = AutomaticLayout.Of(new Graph(vertices.Length, from, to));
        var box = new Rectangle(layout);
        var spacing = map.Diagonal / Math.Sqrt(graph.VertexCount) / 2;
        var scale = spacing * Math.Sqrt(vertices.Length) / Math.Max(box.Diagonal, 1);
        var corner = new Point(map.Left, map.Bottom - spacing);
        foreach (var (number, vertex) in vertices.Index())
        {
            points[vertex] = corner + (scale * (layout[number] - box.LeftTop));
        }
    }
}
