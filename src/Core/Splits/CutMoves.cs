using CstGrid.Core.Graphs;
using CstGrid.Core.Reductions;

namespace CstGrid.Core.Splits;

/// <summary>
/// Searches over splits. A move makes some vertices a part of their own, which gains one,
/// and then merges other parts, at a loss of one each, until the cut edges are a forest again.
/// </summary>
internal sealed class CutMoves
{
    private readonly Kernel _kernel;
    private readonly Adjacency _adjacency;
    private readonly Rng _rng;
    private readonly Partition _partition;
    private readonly RootedForest _cutEdges;
    private readonly MergeChooser _chooser;
    private readonly Pockets _pockets;
    private readonly int[] _path;
    private readonly int[] _group;
    private readonly int[] _merges = new int[Heat.MaxLoss + 1];
    private readonly (int Edge, int Pivot, bool Linked)[] _boundary;
    private int _boundarySize;
    private long _work;
    public long Tried, Accepted;

    public CutMoves(Kernel kernel, Rng rng)
    {
        (_kernel, _adjacency, _rng) = (kernel, kernel.CotreeSide.Adjacency, rng);
        _partition = new Partition(kernel.CotreeSide.VertexCount);
        _cutEdges = new RootedForest(kernel.TreeSide);
        _chooser = new MergeChooser(kernel.CotreeSide, _partition, rng);
        _pockets = new Pockets(kernel.CotreeSide, rng);
        _path = new int[kernel.TreeSide.VertexCount + 1];
        _group = new int[kernel.CotreeSide.VertexCount];
        _boundary = new (int, int, bool)[kernel.EdgeCount];
    }

    public long Work => _work + _cutEdges.Work + _chooser.Work;

    /// <summary>Offers every vertex a move, and leaves the cut edges in <paramref name="inForest"/>.</summary>
    public void Sweep(bool[] inForest, Heat heat)
    {
        _pockets.Survey(inForest, _partition);
        MarkCutEdges(inForest);
        _cutEdges.Reset(_path.AsSpan(0, Forests.List(inForest, _path)));
        _work += 10 * inForest.Length;
        for (var pocket = 0; pocket < _pockets.Count; pocket++)
        {
            TrySplitOff(_pockets[pocket], heat.AllowedLoss(_rng));
        }

        for (var rep = 0; rep < Tune.CutReps; rep++)
        for (var turn = 0; turn < _group.Length; turn++)
        {
            var vertex = Tune.Seq == 1 ? turn : _rng.Next(_group.Length);
            if (_partition.Size[_partition.PartOf[vertex]] > 1)
            {
                TrySplitOff(new ReadOnlySpan<int>(in vertex), heat.AllowedLoss(_rng));
            }
        }

        MarkCutEdges(inForest);
    }

    private void MarkCutEdges(bool[] inForest)
    {
        var (partOf, from, to) = (_partition.PartOf, _kernel.CotreeSide.From, _kernel.CotreeSide.To);
        for (var edge = 0; edge < inForest.Length; edge++)
        {
            inForest[edge] = partOf[from[edge]] != partOf[to[edge]];
        }
    }

    /// <summary>Splits off those of the vertices that are in the same part as the first.</summary>
    private void TrySplitOff(ReadOnlySpan<int> vertices, int allowedLoss)
    {
        var partOf = _partition.PartOf;
        var (origin, fresh, size) = (partOf[vertices[0]], _partition.NextPart, 0);
        foreach (var vertex in vertices)
        {
            if (partOf[vertex] == origin)
            {
                partOf[_group[size++] = vertex] = fresh;
            }
        }

        var group = _group.AsSpan(0, size);
        Tried++;
        var merges = size < _partition.Size[origin] && FindBoundary(group, origin) && LinkBoundary()
            ? _chooser.Choose(fresh, origin, _merges.AsSpan(0, allowedLoss + 1))
            : -1;
        if (merges >= 0)
        {
            Accepted++;
            Commit(group, origin, _merges.AsSpan(0, merges));
        }
        else
        {
            Undo(group, origin);
        }

        _boundarySize = 0;
    }

    private bool FindBoundary(ReadOnlySpan<int> group, int origin)
    {
        var (partOf, neighbours) = (_partition.PartOf, _adjacency.Neighbours);
        foreach (var vertex in group)
        {
            var (start, end) = (_adjacency.Offsets[vertex], _adjacency.Offsets[vertex + 1]);
            _work += 10 + end - start;
            for (var position = start; position < end; position++)
            {
                if (partOf[neighbours[position]] == origin)
                {
                    var edge = _adjacency.Edges[position];
                    _boundary[_boundarySize++] = (edge, _kernel.TreeSide.From[edge], false);
                    if (_kernel.CotreeSide.From[edge] != vertex)
                    {
                        _boundary[_boundarySize - 1].Pivot = _kernel.TreeSide.To[edge];
                    }
                }
            }
        }

        return _boundarySize <= Tune.SureSize || _rng.NextDouble() * _boundarySize * _boundarySize < Tune.SureSize * Tune.SureSize;
    }

    private bool LinkBoundary()
    {
        _chooser.Clear();
        foreach (ref var entry in _boundary.AsSpan(0, _boundarySize))
        {
            var length = _cutEdges.LinkOrFindPath(entry.Edge, entry.Pivot, _path);
            entry.Linked = length < 0;
            if (length >= 0)
            {
                if (_chooser.Cycles == MergeChooser.MaxCycles)
                {
                    return false;
                }

                _chooser.AddCycle(_path.AsSpan(0, length));
            }
        }

        return true;
    }

    private void Undo(ReadOnlySpan<int> group, int origin)
    {
        foreach (var vertex in group)
        {
            _partition.PartOf[vertex] = origin;
        }

        foreach (var (edge, _, linked) in _boundary.AsSpan(0, _boundarySize))
        {
            if (linked)
            {
                _cutEdges.Cut(edge);
            }
        }
    }

    private void Commit(ReadOnlySpan<int> group, int origin, ReadOnlySpan<int> merges)
    {
        var (partOf, from, to) = (_partition.PartOf, _kernel.CotreeSide.From, _kernel.CotreeSide.To);
        var fresh = _partition.Open();
        foreach (var vertex in group)
        {
            _partition.Move(vertex, origin, fresh);
        }

        foreach (var edge in merges)
        {
            Merge(partOf[from[edge]], partOf[to[edge]]);
        }

        foreach (var (edge, pivot, linked) in _boundary.AsSpan(0, _boundarySize))
        {
            if (!linked && partOf[from[edge]] != partOf[to[edge]])
            {
                _cutEdges.Link(edge, pivot);
            }
        }
    }

    private void Merge(int first, int second)
    {
        var (smaller, larger) = _partition.Size[first] < _partition.Size[second] ? (first, second) : (second, first);
        while (smaller != larger && _partition.Size[smaller] > 0)
        {
            var vertex = _partition.AnyMember(smaller);
            for (var position = _adjacency.Offsets[vertex]; position < _adjacency.Offsets[vertex + 1]; position++)
            {
                if (_partition.PartOf[_adjacency.Neighbours[position]] == larger)
                {
                    _cutEdges.Cut(_adjacency.Edges[position]);
                }
            }

            _partition.Move(vertex, smaller, larger);
            _work += 10 + _adjacency.Degree(vertex);
        }
    }
}
