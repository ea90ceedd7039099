using CstGrid.Core.Central.Reductions;

namespace CstGrid.Core.Central.Rebuild;

/// <summary>The edges that one move would cut, and their trial in the forest of cut edges.</summary>
internal sealed class Boundary
{
    private readonly int[] _offsets;
    private readonly Arc[] _arcs;
    private readonly RootedForest _cutEdges;
    private readonly (int Edge, int Pivot, bool Linked)[] _edges;

    public Boundary(Kernel kernel, RootedForest cutEdges)
    {
        var adjacency = kernel.CotreeSide.Adjacency;
        (_offsets, _arcs, _cutEdges) = (adjacency.Offsets, new Arc[2 * kernel.EdgeCount], cutEdges);
        _edges = new (int, int, bool)[kernel.EdgeCount + 1];
        Closed = new ClosedCycles(kernel.TreeSide.VertexCount);
        for (var position = 0; position < _arcs.Length; position++)
        {
            var (neighbour, edge) = (adjacency.Neighbours[position], adjacency.Edges[position]);
            _arcs[position] = new Arc(
                neighbour,
                edge,
                kernel.CotreeSide.To[edge] == neighbour ? kernel.TreeSide.From[edge] : kernel.TreeSide.To[edge]
            );
        }
    }

    public int Size { get; private set; }

    public ClosedCycles Closed { get; }

    public long Work { get; private set; }

    /// <summary>Takes the edges from <paramref name="group"/> into the part <paramref name="origin"/>.</summary>
    /// <returns>Whether they all meet at one vertex of the tree side.</returns>
    public bool Collect(ReadOnlySpan<int> group, int[] partOf, int origin)
    {
        var (edges, size, otherPivots) = (_edges, 0, 0);
        var firstPivot = _arcs[_offsets[group[0]]].Pivot;
        foreach (var vertex in group)
        {
            var arcs = _arcs.AsSpan(_offsets[vertex].._offsets[vertex + 1]);
            Work += 10 + arcs.Length;
            foreach (var arc in arcs)
            {
                edges[size] = (arc.Edge, arc.Pivot, false);
                size += partOf[arc.Neighbour] == origin ? 1 : 0;
                otherPivots |= arc.Pivot ^ firstPivot;
            }
        }

        Size = size;
        return otherPivots == 0;
    }

    /// <summary>Links the edges that close no cycle, and records the others' cycles in <see cref="Closed"/>.</summary>
    /// <returns>False when it gave up: the cycles are too many, or with <paramref name="needsSharedFork"/> have none.</returns>
    public bool TryLink(bool needsSharedFork)
    {
        Closed.Clear();
        foreach (ref var entry in _edges.AsSpan(0, Size))
        {
            Work += 10;
            var length = _cutEdges.LinkOrFindPath(entry.Edge, entry.Pivot, Closed.Next);
            entry.Linked = length < 0;
            if (!entry.Linked && (!Closed.TryAdd(length) || (needsSharedFork && !Closed.LastSharesFork())))
            {
                return false;
            }
        }

        return true;
    }

    public void Unlink()
    {
        foreach (var (edge, _, linked) in _edges.AsSpan(0, Size))
        {
            if (linked)
            {
                _cutEdges.Cut(edge);
            }
        }
    }

    /// <summary>Once merges have broken their cycles, links the remaining edges that still join two parts.</summary>
    public void LinkRest(Partition partition)
    {
        foreach (var (edge, pivot, linked) in _edges.AsSpan(0, Size))
        {
            if (!linked && partition.Separates(edge))
            {
                _cutEdges.Link(edge, pivot);
            }
        }
    }

    /// <param name="Pivot">The near end on the tree side.</param>
    private readonly record struct Arc(int Neighbour, int Edge, int Pivot);
}
