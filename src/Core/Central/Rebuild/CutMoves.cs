using CstGrid.Core.Central.Reductions;
using CstGrid.Core.Graphs;

namespace CstGrid.Core.Central.Rebuild;

/// <summary>
/// Searches over splits. A move makes some vertices a part of their own, which gains one,
/// and then merges other parts, at a loss of one each, until the cut edges are a forest again.
/// A part may fall apart unnoticed; that can only help, and the next sweep counts it.
/// </summary>
internal sealed class CutMoves
{
    private const int MaxScansPerSweep = 20;
    private const int MaxWorkPerEdge = 100;
    private const int MaxWorkWhenSmall = 2_000_000;
    private const int VerticesPerMove = 10;
    private const int VerticesPerRandomTry = 7;
    private const int ForkTriesPerFullTry = 10;

    // A random vertex with more uncut edges than this is tried less often, since it seldom fits.
    private const int ModestBoundary = 3;

    private readonly Adjacency _adjacency;
    private readonly Rng _rng;
    private readonly Partition _partition;
    private readonly RootedForest _cutEdges;
    private readonly Boundary _boundary;
    private readonly MergeChooser _chooser;
    private readonly Pockets _pockets;
    private readonly EasyVertices _easy;
    private readonly int[] _scratch;
    private readonly int[] _merges = new int[Heat.MaxLoss + 1];
    private long _work;

    // Long paths make moves slow, and a run can stop only between sweeps.
    private long _sweepEnd;

    public CutMoves(Kernel kernel, Rng rng)
    {
        (_adjacency, _rng) = (kernel.CotreeSide.Adjacency, rng);
        _partition = new Partition(kernel.CotreeSide);
        _cutEdges = new RootedForest(kernel.TreeSide);
        _boundary = new Boundary(kernel, _cutEdges);
        _chooser = new MergeChooser(kernel.CotreeSide, _partition, rng);
        _pockets = new Pockets(kernel.CotreeSide, rng);
        _easy = new EasyVertices(kernel);
        _scratch = new int[Math.Max(kernel.TreeSide.VertexCount, kernel.CotreeSide.VertexCount)];
    }

    public long Work => _work + _cutEdges.Work + _boundary.Work + _chooser.Work;

    /// <summary>Moves until the split has changed a good deal, or seems stuck, and leaves its cut edges in <paramref name="inForest"/>.</summary>
    public void Sweep(bool[] inForest, Heat heat)
    {
        _pockets.Survey(inForest, _partition);
        _partition.MarkCutEdges(inForest);
        _cutEdges.Reset(_scratch.AsSpan(0, Forests.List(inForest, _scratch)));
        _work += 10L * inForest.Length;
        _sweepEnd = Work + Math.Max(MaxWorkWhenSmall, (long)MaxWorkPerEdge * inForest.Length);
        for (var pocket = 0; pocket < _pockets.Count; pocket++)
        {
            TrySplitOff(_pockets[pocket], heat.AllowedLoss(_rng), isGuess: false);
        }

        var vertices = _partition.PartOf.Length;
        for (
            int scan = 0, moves = 0;
            scan < MaxScansPerSweep && moves * VerticesPerMove < vertices && Work < _sweepEnd;
            scan++
        )
        {
            var easy = _easy.Scan(_partition, _cutEdges);
            _work += _easy.WorkPerScan;
            _rng.Shuffle(easy);
            foreach (var vertex in easy)
            {
                moves += TrySplitOff([vertex], allowedLoss: 0, isGuess: false) ? 1 : 0;
            }

            for (var turn = 0; turn < vertices; turn += VerticesPerRandomTry)
            {
                moves += TrySplitOff([_rng.Next(vertices)], heat.AllowedLoss(_rng), isGuess: true) ? 1 : 0;
            }
        }

        _partition.MarkCutEdges(inForest);
    }

    /// <summary>Splits off those of the vertices that are in the same part as the first.</summary>
    private bool TrySplitOff(ReadOnlySpan<int> vertices, int allowedLoss, bool isGuess)
    {
        var partOf = _partition.PartOf;
        var (origin, fresh, size) = (partOf[vertices[0]], _partition.NextPart, 0);
        foreach (var vertex in vertices)
        {
            if (partOf[vertex] == origin)
            {
                partOf[_scratch[size++] = vertex] = fresh;
            }
        }

        var group = _scratch.AsSpan(0, size);
        if (
            size < _partition.Size[origin]
            && Work < _sweepEnd
            && FindMerges(group, origin, allowedLoss, isGuess) is >= 0 and var merges
        )
        {
            Commit(group, origin, _merges.AsSpan(0, merges));
            return true;
        }

        foreach (var vertex in group)
        {
            partOf[vertex] = origin;
        }

        return false;
    }

    /// <returns>The number of merges, or -1 when the move is refused.</returns>
    private int FindMerges(ReadOnlySpan<int> group, int origin, int allowedLoss, bool isGuess)
    {
        var hasOnePivot = _boundary.Collect(group, _partition.PartOf, origin);
        if (isGuess && _rng.Next((long)_boundary.Size * _boundary.Size) >= ModestBoundary * ModestBoundary)
        {
            return -1;
        }

        // One merge seldom breaks several cycles unless it is at their fork, and looking there is cheap.
        var forkOnly = hasOnePivot && allowedLoss == 0 && _rng.Next(ForkTriesPerFullTry) > 0;
        var merges = _boundary.TryLink(forkOnly)
            ? _chooser.Choose(
                _boundary.Closed,
                forkOnly,
                _partition.NextPart,
                origin,
                _merges.AsSpan(0, allowedLoss + 1)
            )
            : -1;
        if (merges < 0)
        {
            _boundary.Unlink();
        }

        return merges;
    }

    private void Commit(ReadOnlySpan<int> group, int origin, ReadOnlySpan<int> merges)
    {
        var fresh = _partition.Open();
        foreach (var vertex in group)
        {
            _partition.Move(vertex, origin, fresh);
        }

        foreach (var edge in merges)
        {
            MergeAcross(edge);
        }

        _boundary.LinkRest(_partition);
    }

    private void MergeAcross(int edge)
    {
        var (smaller, larger) = _partition.PartsBySize(edge);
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
            _work += 30 + _adjacency.Degree(vertex);
        }
    }
}
