using System.Diagnostics;
using CstGrid.Core.Central.Reductions;
using CstGrid.Core.Graphs;

namespace CstGrid.Core.Central.Rebuild;

/// <summary>
/// Isolates the vertex with the fewest uncut edges, again and again, skipping those that would close a cycle of
/// cut edges.
/// </summary>
internal sealed class GreedySplit
{
    private const int TurnsPerCheckpoint = 4096;
    private const int NoParent = -1;

    private readonly Kernel _kernel;
    private readonly Adjacency _adjacency;
    private readonly bool[] _isCut;
    private readonly UnionFind _joined;
    private readonly bool[] _isTried;
    private readonly int[] _uncutEdges;

    // Bucket k lists the vertices that have had k uncut edges. Those that have fewer by now are skipped when drawn.
    private readonly List<int>?[] _buckets;
    private int _lowestBucket;

    // A small union-find over the sets of _joined, for trying a vertex out.
    private readonly int[] _trialParent;
    private readonly List<int> _trialChildren = [];

    private GreedySplit(Kernel kernel)
    {
        var vertices = kernel.CotreeSide.VertexCount;
        _kernel = kernel;
        _adjacency = kernel.CotreeSide.Adjacency;
        _isCut = new bool[kernel.EdgeCount];
        _joined = new UnionFind(kernel.TreeSide.VertexCount);
        _isTried = new bool[vertices];
        _uncutEdges = [.. Enumerable.Range(0, vertices).Select(_adjacency.Degree)];
        var maxDegree = _uncutEdges.DefaultIfEmpty().Max();
        _buckets = new List<int>?[maxDegree + 1];
        _trialParent = new int[kernel.TreeSide.VertexCount];
        Array.Fill(_trialParent, NoParent);
    }

    /// <summary>Marks the cut edges, which form a forest.</summary>
    /// <param name="rng">
    /// Breaks ties. Without it the vertex that lost an edge last goes first, which lays regular patterns on meshes.
    /// </param>
    /// <param name="checkpoint">Called now and then; it may throw to abandon the work.</param>
    public static bool[] Of(Kernel kernel, Rng? rng, Action checkpoint)
    {
        var greedy = new GreedySplit(kernel);
        greedy.IsolateAll(rng, checkpoint);
        return greedy._isCut;
    }

    private static int TakeFrom(List<int> bucket, Rng? rng)
    {
        var last = bucket.Count - 1;
        var index = rng is null ? last : rng.Next(bucket.Count);
        var vertex = bucket[index];
        bucket[index] = bucket[last];
        bucket.RemoveAt(last);
        return vertex;
    }

    private void IsolateAll(Rng? rng, Action checkpoint)
    {
        for (var vertex = 0; vertex < _uncutEdges.Length; vertex++)
        {
            AddToBucket(vertex);
        }

        for (var turn = 1; _lowestBucket < _buckets.Length; turn++)
        {
            if (turn % TurnsPerCheckpoint == 0)
            {
                checkpoint();
            }

            var bucket = _buckets[_lowestBucket];
            if (bucket is null || bucket.Count == 0)
            {
                _lowestBucket++;
                continue;
            }

            var vertex = TakeFrom(bucket, rng);
            if (_uncutEdges[vertex] != _lowestBucket)
            {
                continue;
            }

            // The cut only grows, so a vertex that fails now would fail later too.
            Debug.Assert(!_isTried[vertex], "Each vertex is tried once.");
            _isTried[vertex] = true;
            if (CanCut(_adjacency.EdgesOf(vertex)))
            {
                Isolate(vertex);
            }
        }
    }

    private void AddToBucket(int vertex)
    {
        var uncutEdges = _uncutEdges[vertex];
        ref var bucket = ref _buckets[uncutEdges];
        bucket ??= [];
        bucket.Add(vertex);
        _lowestBucket = Math.Min(_lowestBucket, uncutEdges);
    }

    private void Isolate(int vertex)
    {
        foreach (var edge in _adjacency.EdgesOf(vertex))
        {
            if (_joined.Union(_kernel.TreeSide.From[edge], _kernel.TreeSide.To[edge]))
            {
                _isCut[edge] = true;
            }

            Debug.Assert(_isCut[edge], "The edges that passed the trial close no cycle.");
            var neighbour = _kernel.CotreeSide.OtherEnd(edge, vertex);
            if (!_isTried[neighbour])
            {
                _uncutEdges[neighbour]--;
                AddToBucket(neighbour);
            }
        }
    }

    private bool CanCut(ReadOnlySpan<int> edges)
    {
        var isAcyclic = true;
        foreach (var edge in edges)
        {
            if (_isCut[edge])
            {
                continue;
            }

            var first = TrialRoot(_kernel.TreeSide.From[edge]);
            var second = TrialRoot(_kernel.TreeSide.To[edge]);
            if (first == second)
            {
                isAcyclic = false;
                break;
            }

            _trialParent[second] = first;
            _trialChildren.Add(second);
        }

        foreach (var child in _trialChildren)
        {
            _trialParent[child] = NoParent;
        }

        _trialChildren.Clear();
        return isAcyclic;
    }

    private int TrialRoot(int vertex)
    {
        var root = _joined.Find(vertex);
        while (_trialParent[root] != NoParent)
        {
            var parent = _trialParent[root];
            var grandparent = _trialParent[parent];
            if (grandparent != NoParent)
            {
                _trialParent[root] = grandparent;
            }

            root = parent;
        }

        return root;
    }
}
