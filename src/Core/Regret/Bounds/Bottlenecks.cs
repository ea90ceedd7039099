using System.Runtime.CompilerServices;

namespace CstGrid.Core.Regret.Bounds;

/// <summary>
/// The minimum spanning forest of a growing graph, as far as its costs go: at which threshold any two vertices become
/// joined. Each vertex has one link, to a vertex with a higher number. At every threshold the links join the same
/// vertices as the edges do. Paths are short when the vertices are numbered at random.
/// </summary>
internal sealed class Bottlenecks
{
    /// <summary>The bottleneck between vertices that no path joins.</summary>
    public const long Infinite = long.MaxValue;

    private readonly Link[] _links;

    public Bottlenecks(int vertexCount)
    {
        _links = new Link[vertexCount];
        Array.Fill(_links, new Link(Parent: 0, Infinite));
    }

    public void CopyFrom(Bottlenecks other) => other._links.AsSpan().CopyTo(_links);

    /// <summary>The least threshold at which two vertices are joined.</summary>
    public long Between(int from, int to)
    {
        var bottleneck = long.MinValue;
        while (from != to && bottleneck != Infinite)
        {
            var link = _links[Math.Min(from, to)];
            bottleneck = Math.Max(bottleneck, link.Cost);
            to = Math.Max(from, to);
            from = link.Parent;
        }

        return bottleneck;
    }

    /// <summary>Adds an edge.</summary>
    /// <returns>The cost of the edge that it displaces from the forest, which may be itself.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Add(int from, int to, long cost)
    {
        var links = _links;
        while (true)
        {
            from = Top(links, from, cost);
            to = Top(links, to, cost);
            if (from == to)
            {
                return cost;
            }

            // The edge becomes the lower vertex's link, and the old link is added in its turn.
            var lower = Math.Min(from, to);
            to = from + to - lower;
            var old = links[lower];
            links[lower] = new Link(to, cost);
            if (old.Cost == Infinite)
            {
                return Infinite;
            }

            from = old.Parent;
            cost = old.Cost;
        }
    }

    /// <summary>The highest vertex that edges up to a threshold join to this one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Top(Link[] links, int vertex, long threshold)
    {
        while (links[vertex].Cost <= threshold)
        {
            ref var link = ref links[vertex];
            while (links[link.Parent].Cost <= link.Cost)
            {
                link.Parent = links[link.Parent].Parent;
            }

            vertex = link.Parent;
        }

        return vertex;
    }

    private record struct Link(int Parent, long Cost);
}
