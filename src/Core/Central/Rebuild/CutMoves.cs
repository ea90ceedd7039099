using System.Diagnostics;
using CstGrid.Core.Central.Reductions;
using CstGrid.Core.Graphs;

namespace CstGrid.Core.Central.Rebuild;

/// <summary>
/// Searches over splits. A move makes some vertices a part of their own, which gains one,
/// and then merges other parts, at a loss of one each, until the cut edges are a forest again.
/// A part may fall apart unnoticed; that can only help, and the next sweep counts it.
/// </summary>
/// <remarks>
/// Invariants: between moves the <see cref="CutEdgeForest"/> holds exactly the edges that join two parts, and they
/// are a forest of the tree side. A move loses no more than it predicted. The cost is at most the number of vertices
/// less the number of parts, and equal to that when a sweep begins.
/// </remarks>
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

    // A check costs O(m), so larger kernels are checked once a sweep.
    private const int MaxEdgesToCheckEachMove = 64;

    private readonly Kernel _kernel;
    private readonly Adjacency _adjacency;
    private readonly Rng _rng;
    private readonly Partition _partition;
    private readonly CutEdgeForest _cutEdges;
    private readonly Boundary _boundary;
    private readonly MergeChooser _chooser;
    private readonly Pockets _pockets;
    private readonly EasyVertices _easy;
    private readonly CutWeights? _weights;

    // Lists the cut edges when a sweep begins, and after that the vertices that a move splits off.
    private readonly int[] _scratch;
    private readonly int[] _merges = new int[Heat.MaxLoss + 1];
    private long _work;

    // Long paths make moves slow, and a run can stop only between sweeps.
    private long _workLimit;

    /// <param name="weights">Without them, every move that keeps the cost is made.</param>
    public CutMoves(Kernel kernel, Rng rng, CutWeights? weights = null)
    {
        _kernel = kernel;
        _adjacency = kernel.CotreeSide.Adjacency;
        _rng = rng;
        _weights = weights;
        _partition = new Partition(kernel.CotreeSide);
        _cutEdges = new CutEdgeForest(kernel.TreeSide);
        _boundary = new Boundary(kernel, _cutEdges);
        _chooser = new MergeChooser(kernel.CotreeSide, _partition, rng);
        _pockets = new Pockets(kernel.CotreeSide, rng);
        _easy = new EasyVertices(kernel);
        _scratch = new int[Math.Max(kernel.TreeSide.VertexCount, kernel.CotreeSide.VertexCount)];
    }

    public long Work => _work + _cutEdges.Work + _boundary.Work + _chooser.Work + (_weights?.Work ?? 0);

    private int PredictedCost => _kernel.CotreeSide.VertexCount - _partition.PartCount;

    /// <summary>Moves until the split has changed a good deal, or seems stuck.</summary>
    /// <param name="inForest">The forest to start from. It receives the cut edges of the last split.</param>
    /// <param name="mostWork">Ends the sweep sooner than its own limit would.</param>
    public void Sweep(bool[] inForest, Heat heat, long mostWork = long.MaxValue)
    {
        Load(inForest);
        var usualWork = Math.Max(MaxWorkWhenSmall, (long)MaxWorkPerEdge * inForest.Length);
        _workLimit = Work + Math.Min(usualWork, mostWork);
        for (var pocket = 0; pocket < _pockets.Count; pocket++)
        {
            TrySplitOff(_pockets[pocket], heat.DrawAllowedLoss(_rng), isGuess: false);
        }

        var vertices = _partition.PartOf.Length;
        var moves = 0;
        for (var scan = 0; scan < MaxScansPerSweep; scan++)
        {
            if (moves * VerticesPerMove >= vertices || Work >= _workLimit)
            {
                break;
            }

            moves += SplitOffEasyVertices();
            moves += SplitOffRandomVertices(heat);
        }

        CheckSplit();
        _partition.MarkCutEdges(inForest);
    }

    /// <summary>Makes a part of each component of the cotree, and drops the forest's edges within parts.</summary>
    private void Load(bool[] inForest)
    {
        _pockets.Survey(inForest, _partition);
        Debug.Assert(_kernel.Cost(inForest) == PredictedCost, "The parts are the components of the cotree.");
        _partition.MarkCutEdges(inForest);
        var cutEdgeCount = Forests.WriteEdges(inForest, _scratch);
        _cutEdges.Reset(_scratch.AsSpan(0, cutEdgeCount));
        _work += 10L * inForest.Length;
    }

    /// <returns>The number of moves made.</returns>
    private int SplitOffEasyVertices()
    {
        var easy = _easy.Scan(_partition, _cutEdges);
        _work += _easy.WorkPerScan;
        _rng.Shuffle(easy);
        var moves = 0;
        foreach (var vertex in easy)
        {
            if (TrySplitOff([vertex], allowedLoss: 0, isGuess: false))
            {
                moves++;
            }
        }

        return moves;
    }

    /// <returns>The number of moves made.</returns>
    private int SplitOffRandomVertices(Heat heat)
    {
        var vertices = _partition.PartOf.Length;
        var moves = 0;
        for (var turn = 0; turn < vertices; turn += VerticesPerRandomTry)
        {
            var vertex = _rng.Next(vertices);
            var allowedLoss = heat.DrawAllowedLoss(_rng);
            if (TrySplitOff([vertex], allowedLoss, isGuess: true))
            {
                moves++;
            }
        }

        return moves;
    }

    /// <summary>Splits off those of the vertices that are in the same part as the first.</summary>
    private bool TrySplitOff(ReadOnlySpan<int> vertices, int allowedLoss, bool isGuess)
    {
        // For the trial the group only takes the new part's number. Commit moves it there properly.
        var partOf = _partition.PartOf;
        var origin = partOf[vertices[0]];
        var newPart = _partition.NextPart;
        var size = 0;
        foreach (var vertex in vertices)
        {
            if (partOf[vertex] == origin)
            {
                partOf[vertex] = newPart;
                _scratch[size] = vertex;
                size++;
            }
        }

        var group = _scratch.AsSpan(0, size);
        var isWorthTrying = size < _partition.Size[origin] && Work < _workLimit;
        if (isWorthTrying && TryFindMerges(group, origin, allowedLoss, isGuess, out var mergeCount))
        {
            Debug.Assert(mergeCount - 1 <= allowedLoss, "A move loses no more than the heat allows.");
            Commit(group, origin, _merges.AsSpan(0, mergeCount));
            return true;
        }

        foreach (var vertex in group)
        {
            partOf[vertex] = origin;
        }

        return false;
    }

    /// <summary>Leaves in <see cref="_merges"/> an edge between each pair of parts that the move must merge.</summary>
    private bool TryFindMerges(ReadOnlySpan<int> group, int origin, int allowedLoss, bool isGuess, out int mergeCount)
    {
        mergeCount = 0;
        var hasOnePivot = _boundary.Collect(group, _partition.PartOf, origin);
        if (isGuess)
        {
            var draw = _rng.Next((long)_boundary.Size * _boundary.Size);
            if (draw >= ModestBoundary * ModestBoundary)
            {
                return false;
            }
        }

        // One merge seldom breaks several cycles unless it is at their fork, and looking there is cheap.
        var forkOnly = hasOnePivot && allowedLoss == 0 && _rng.Next(ForkTriesPerFullTry) > 0;
        if (_boundary.TryLink(needsSharedFork: forkOnly))
        {
            var merges = _merges.AsSpan(0, allowedLoss + 1);
            var newPart = _partition.NextPart;
            var fits = _chooser.TryChoose(_boundary.Closed, forkOnly, newPart, origin, merges, out mergeCount);
            if (fits && IsLightEnough(group, origin, merges[..mergeCount]))
            {
                return true;
            }
        }

        _boundary.Unlink();
        return false;
    }

    /// <summary>Weights judge only the moves that keep the cost, which are those with one merge.</summary>
    private bool IsLightEnough(ReadOnlySpan<int> group, int origin, ReadOnlySpan<int> merges)
    {
        if (_weights is null || merges.Length != 1)
        {
            return true;
        }

        return _weights.Allows(group, origin, merges[0], _partition);
    }

    private void Commit(ReadOnlySpan<int> group, int origin, ReadOnlySpan<int> merges)
    {
        var partsBefore = _partition.PartCount;
        var newPart = _partition.OpenPart();
        foreach (var vertex in group)
        {
            _partition.Move(vertex, origin, newPart);
        }

        foreach (var edge in merges)
        {
            MergeAcross(edge);
        }

        _boundary.LinkRest(_partition);
        CheckMove(partsBefore, predictedLoss: merges.Length - 1);
    }

    /// <summary>Moves the smaller of the parts at the edge's ends into the larger.</summary>
    private void MergeAcross(int edge)
    {
        var (smaller, larger) = _partition.PartsBySize(edge);
        if (smaller == larger)
        {
            return;
        }

        while (_partition.Size[smaller] > 0)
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

    [Conditional("DEBUG")]
    private void CheckMove(int partsBefore, int predictedLoss)
    {
        Debug.Assert(partsBefore - _partition.PartCount <= predictedLoss, "A move loses no more than it predicted.");
        if (_kernel.EdgeCount <= MaxEdgesToCheckEachMove)
        {
            CheckSplit();
        }
    }

    [Conditional("DEBUG")]
    private void CheckSplit()
    {
        var isCut = new bool[_kernel.EdgeCount];
        _partition.MarkCutEdges(isCut);
        for (var edge = 0; edge < isCut.Length; edge++)
        {
            Debug.Assert(_cutEdges.Contains(edge) == isCut[edge], "The forest holds exactly the cut edges.");
        }

        Debug.Assert(Forests.IsForest(_kernel.TreeSide, isCut), "The cut edges are a forest.");
        Debug.Assert(_kernel.Cost(isCut) <= PredictedCost, "A split costs no more than its parts predict.");
    }
}
