using CstGrid.Core.Central.Reductions;

namespace CstGrid.Exact.Central.StateTables;

/// <summary>Works out the boundaries of a kernel's pieces.</summary>
internal sealed class Boundaries
{
    private readonly Kernel _kernel;
    private readonly int[] _degrees;
    private readonly BoundaryVertex[] _merged;

    public Boundaries(Kernel kernel)
    {
        _kernel = kernel;
        _degrees = new int[kernel.VertexCount()];
        _merged = new BoundaryVertex[_degrees.Length + 1];
        for (var edge = 0; edge < kernel.EdgeCount; edge++)
        {
            foreach (var vertex in kernel.Ends(edge))
            {
                _degrees[vertex]++;
            }
        }
    }

    public BoundaryVertex[] OfEdge(int edge)
    {
        var sharedEnds = _kernel.Ends(edge).Order().Where(vertex => _degrees[vertex] > 1);
        return [.. sharedEnds.Select(vertex => new BoundaryVertex(vertex, _degrees[vertex] - 1))];
    }

    /// <summary>The boundary of two pieces taken together, valid until the next call.</summary>
    public ReadOnlySpan<BoundaryVertex> OfJoin(Piece left, Piece right)
    {
        var first = left.Boundary;
        var second = right.Boundary;
        var degrees = _degrees;
        var merged = _merged.AsSpan();
        var inFirst = 0;
        var inSecond = 0;
        var length = 0;
        while (inFirst < first.Length && inSecond < second.Length)
        {
            var one = first[inFirst];
            var other = second[inSecond];
            BoundaryVertex next;
            if (one.Vertex == other.Vertex)
            {
                var edgesOutside = one.EdgesOutside + other.EdgesOutside - degrees[one.Vertex];
                next = new BoundaryVertex(one.Vertex, edgesOutside);
            }
            else
            {
                next = one.Vertex < other.Vertex ? one : other;
            }

            inFirst += one.Vertex <= other.Vertex ? 1 : 0;
            inSecond += other.Vertex <= one.Vertex ? 1 : 0;

            // A vertex with no edge left outside is written over by the next.
            merged[length] = next;
            length += next.EdgesOutside > 0 ? 1 : 0;
        }

        var rest = inFirst < first.Length ? first.AsSpan(inFirst) : second.AsSpan(inSecond);
        rest.CopyTo(merged[length..]);
        return merged[..(length + rest.Length)];
    }
}
