using CstGrid.Core;
using CstGrid.Core.Central.Reductions;
using CstGrid.Exact.Proving;

namespace CstGrid.Exact.Central.StateTables;

/// <summary>
/// A first join order, by minimum-degree elimination: join the pieces around the vertex with the fewest neighbours,
/// and repeat.
/// </summary>
internal sealed class Elimination
{
    private const int MostNeighbours = 300;

    // Nominal seconds.
    private const double WorkPerVertex = 500e-9;
    private const double WorkPerEntry = 55e-9;

    private readonly Boundaries _boundaries;

    // Each piece not yet joined is listed at every vertex of its boundary, or as finished if it has none.
    private readonly List<Piece>[] _touching;
    private readonly List<Piece> _finished = [];

    public Elimination(Kernel kernel, Boundaries boundaries)
    {
        _boundaries = boundaries;
        _touching = new List<Piece>[kernel.VertexCount()];
        for (var vertex = 0; vertex < _touching.Length; vertex++)
        {
            _touching[vertex] = [];
        }

        for (var edge = 0; edge < kernel.EdgeCount; edge++)
        {
            Place(new Piece(edge, boundaries.OfEdge(edge)));
        }
    }

    /// <returns>The piece of all edges, or null when the kernel is too wide for any table to say much.</returns>
    public Piece? Run(Rng rng, Spend spend)
    {
        // A key is a number of neighbours plus a random fraction that breaks ties.
        // It is brought up to date only when its vertex reaches the front.
        var firstKeys = new (int Vertex, double Key)[_touching.Length];
        for (var vertex = 0; vertex < firstKeys.Length; vertex++)
        {
            firstKeys[vertex] = (vertex, rng.NextDouble());
        }

        var queue = new PriorityQueue<int, double>(firstKeys);
        while (queue.TryDequeue(out var vertex, out var key))
        {
            var entries = _touching[vertex].Sum(piece => piece.Boundary.Length);
            spend(WorkPerVertex + (WorkPerEntry * entries));
            var neighbours = CountNeighbours(vertex);
            if (neighbours > key)
            {
                queue.Enqueue(vertex, neighbours + rng.NextDouble());
            }
            else if (neighbours > MostNeighbours)
            {
                return null;
            }
            else if (_touching[vertex].Count > 0)
            {
                spend(WorkPerEntry * _touching[vertex].Count * neighbours);
                Eliminate(vertex);
            }
        }

        return _finished.Aggregate(Join);
    }

    private int CountNeighbours(int vertex)
    {
        var entries = _touching[vertex].SelectMany(piece => piece.Boundary);
        return entries.Select(entry => entry.Vertex).Distinct().Count();
    }

    private void Eliminate(int vertex)
    {
        var pieces = _touching[vertex].OrderByDescending(piece => piece.Bits).ToList();
        foreach (var piece in pieces)
        {
            foreach (var entry in piece.Boundary)
            {
                _touching[entry.Vertex].Remove(piece);
            }
        }

        Place(pieces.Aggregate(Join));
    }

    private void Place(Piece piece)
    {
        foreach (var entry in piece.Boundary)
        {
            _touching[entry.Vertex].Add(piece);
        }

        if (piece.Boundary.Length == 0)
        {
            _finished.Add(piece);
        }
    }

    private Piece Join(Piece left, Piece right) => new(left, right, _boundaries.OfJoin(left, right).ToArray());
}
