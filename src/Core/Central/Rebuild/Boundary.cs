using CstGrid.Core.Central.Reductions;

namespace CstGrid.Core.Central.Rebuild;

/// <summary>
/// The edges that one move would cut, and their trial in the forest of cut edges. An edge's pivot is its end on the
/// tree side that corresponds to the vertex being split off.
/// </summary>
internal sealed class Boundary
{
    private readonly int[] _offsets;
    private readonly PivotedArc[] _arcs;
    private readonly CutEdgeForest _cutEdges;
    private readonly (int Edge, int Pivot, bool Linked)[] _edges;

    public Boundary(Kernel kernel, CutEdgeForest cutEdges)
    {
        var adjacency = kernel.CotreeSide.Adjacency;
        _offsets = adjacency.Offsets;
        _arcs = new PivotedArc[2 * kernel.EdgeCount];
        _cutEdges = cutEdges;
        _edges = new (int, int, bool)[kernel.EdgeCount + 1];
        Closed = new ClosedCycles(kernel.TreeSide.VertexCount);
        for (var position = 0; position < _arcs.Length; position++)
        {
            var neighbour = adjacency.Neighbours[position];
            var edge = adjacency.Edges[position];
            var runsForward = kernel.CotreeSide.To[edge] == neighbour;
            var pivot = runsForward ? kernel.TreeSide.From[edge] : kernel.TreeSide.To[edge];
            _arcs[position] = new PivotedArc(neighbour, edge, pivot);
        }
    }

    public int Size { get; private set; }

    public ClosedCycles Closed { get; }

    public long Work { get; private set; }

    /// <summary>Takes the edges from <paramref name="group"/> into the part <paramref name="origin"/>.</summary>
    /// <returns>Whether they all meet at one vertex of the tree side.</returns>
    public bool Collect(ReadOnlySpan<int> group, int[] partOf, int origin)
    {
        var edges = _edges;
        var size = 0;
        var firstPivot = _arcs[_offsets[group[0]]].Pivot;
        var pivotDifferences = 0;
        foreach (var vertex in group)
        {
            var arcs = _arcs.AsSpan(_offsets[vertex].._offsets[vertex + 1]);
            Work += 10 + arcs.Length;
            foreach (var arc in arcs)
            {
                // Writing every edge, and counting only those wanted, spares the loop a branch.
                edges[size] = (arc.Edge, arc.Pivot, Linked: false);
                size += partOf[arc.Neighbour] == origin ? 1 : 0;
                pivotDifferences |= arc.Pivot ^ firstPivot;
            }
        }

        Size = size;
        return pivotDifferences == 0;
    }

    /// <summary>Links the edges that close no cycle, and records the others' cycles in <see cref="Closed"/>.</summary>
    /// <returns>False when it gave up: the cycles are too many, or lack the shared fork that was asked for.</returns>
    public bool TryLink(bool needsSharedFork)
    {
        Closed.Clear();
        foreach (ref var entry in _edges.AsSpan(0, Size))
        {
            Work += 10;
            entry.Linked = _cutEdges.TryLink(entry.Edge, entry.Pivot, Closed.RoomForNext(), out var pathLength);
            if (entry.Linked)
            {
                continue;
            }

            if (!Closed.TryAdd(pathLength))
            {
                return false;
            }

            if (needsSharedFork && !Closed.TryShareFork())
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Undoes <see cref="TryLink"/>.</summary>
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

    private readonly record struct PivotedArc(int Neighbour, int Edge, int Pivot);
}
