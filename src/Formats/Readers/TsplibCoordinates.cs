using CstGrid.Formats.Building;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Readers;

/// <summary>A TSPLIB file's NODE_COORD_SECTION.</summary>
internal sealed class TsplibCoordinates(GraphInput input, TsplibSpecification specification)
{
    // Not an array, since the declared dimension is not allocated on trust.
    private readonly Dictionary<int, TsplibPoint> _points = [];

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

    private double TakeCoordinate(ref Words words)
    {
        var word = words.Required("a coordinate");
        var isFinite = Words.TryReal(word, out var value);

        // A bad coordinate is a bad weight, which must not stop the central problem.
        if (!isFinite && input.NeedsCosts)
        {
            throw input.Text.Error($"the coordinate {Phrase.Quote(word)} is not a finite number");
        }

        return value;
    }
}
