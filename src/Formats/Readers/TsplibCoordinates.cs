using CstGrid.Formats.Building;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Readers;

/// <summary>A TSPLIB file's NODE_COORD_SECTION and DISPLAY_DATA_SECTION.</summary>
internal sealed class TsplibCoordinates(GraphInput input, TsplibSpecification specification)
{
    // Not an array, since the declared dimension is not allocated on trust.
    private readonly Dictionary<int, TsplibPoint> _points = [];
    private bool _hasDisplayData;

    public bool IsEmpty => _points.Count == 0;

    public void Read()
    {
        var text = input.Text;
        var graph = specification.Graph;
        var isSpatial = TsplibDistances.IsSpatial(specification.WeightType);
        while (_points.Count < graph.VertexCount)
        {
            if (!text.NextContent("#") || char.IsAsciiLetter(text.Line.TrimStart()[0]))
            {
                var share = $"{Phrase.Number(_points.Count)} of {Phrase.Number(graph.VertexCount)} vertices";
                throw text.Truncated($"its coordinates after {share}");
            }

            var words = new Words(text);
            var vertex = graph.Vertex(ref words);
            var x = TakeCoordinate(ref words);
            var y = TakeCoordinate(ref words);
            var z = isSpatial ? TakeCoordinate(ref words) : 0;
            if (!_points.TryAdd(vertex, new TsplibPoint(x, y, z)))
            {
                throw text.Error($"vertex {vertex + 1} has coordinates already");
            }
        }
    }

    public void ReadDisplayLine()
    {
        var words = new Words(input.Text);
        _hasDisplayData |= specification.Graph.TryPlace(words.Next(), words.Next(), words.Next());
    }

    /// <summary>Without display data, the vertices are drawn at the points that give their distances.</summary>
    public void PlaceVertices()
    {
        if (_hasDisplayData)
        {
            return;
        }

        var places = specification.Graph.Places;
        places.PlaneIsGeographic = specification.WeightType is "GEO" or "GEOM";
        foreach (var (vertex, point) in _points)
        {
            // On the globe the latitude comes first.
            var (x, y) = specification.WeightType switch
            {
                "GEO" => (InDegrees(point.Y), InDegrees(point.X)),
                "GEOM" => (point.Y, point.X),
                _ => (point.X, point.Y),
            };
            places.Set(vertex, x, y);
        }
    }

    /// <returns>The distance between two vertices, or null without coordinates or without a formula.</returns>
    public Func<int, int, double>? Distances()
    {
        var formula = TsplibDistances.For(specification.WeightType);
        if (IsEmpty || formula is null)
        {
            return null;
        }

        var points = Enumerable.Range(0, _points.Count).Select(vertex => _points[vertex]).ToArray();
        return (from, to) => formula(points[from], points[to]);
    }

    // GEO writes minutes after the point: 52.30 is 52.5 degrees.
    private static double InDegrees(double degreesAndMinutes)
    {
        var degrees = Math.Truncate(degreesAndMinutes);
        return degrees + ((degreesAndMinutes - degrees) * 100 / 60);
    }

    private double TakeCoordinate(ref Words words)
    {
        var word = words.Required("a coordinate");
        var isFinite = Words.TryReal(word, out var value);

        // A bad coordinate is a bad weight, which must not stop the central problem.
        if (!isFinite && input.NeedsCosts)
        {
            throw input.Text.Error($"the coordinate {Phrase.Quote(word)} is not a finite number");
        }

        return isFinite ? value : double.NaN;
    }
}
